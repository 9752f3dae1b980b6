import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Control, Preset, Scene } from "../src/views/protocol";
import { Actions } from "./actions";
import { ControlRow, FaultMessage } from "./controls";
import { HostContext, useHost } from "./host";
import { Figure } from "./charts/figure";
import { Group } from "./group";
import { type Action, shownSource, type State, typedIn } from "./state";
import { Tabs } from "./tabs";
import { Dropdown, TextArea } from "./toolkit";

const NO_PRESET = { value: "", label: "Choose one…", meaning: "The expression is your own" };

interface PresetProps {
  presets: Preset[];
  current?: Preset;
  onChange: (scene: Scene) => void;
}

function PresetRow({ presets, current, onChange }: PresetProps): VNode {
  const choices = presets.map(({ title, description }) => ({
    value: title,
    label: title,
    meaning: description,
  }));
  const choose = (title: string): void => {
    const preset = presets.find((one) => one.title === title);
    if (preset) onChange(preset.scene);
  };
  return (
    <div class="control">
      <span class="label">preset</span>
      <Dropdown
        label="preset"
        value={current?.title ?? NO_PRESET.value}
        choices={[...choices, NO_PRESET]}
        onChange={choose}
      />
    </div>
  );
}

interface StageProps {
  state: State;
  note?: string;
  dispatch: (action: Action) => void;
}

/** An edit that has no answer yet changes nothing here, and so draws nothing. */
function Stage({
  state: { view, fault, isSketch, chosen, inspection },
  note,
  dispatch,
}: StageProps): VNode | undefined {
  const sketchNotice = isSketch ? "A coarse picture, while the rest is computed." : undefined;
  const notice = fault ? "The last result that had valid inputs." : sketchNotice;
  return useMemo(
    () =>
      view && (
        <HostContext.Provider value={[{ chosen, inspection }, dispatch]}>
          <div class="stage">
            <Figure {...{ view, note, notice }} />
            <Actions view={view} isReady={!isSketch} />
          </div>
        </HostContext.Provider>
      ),
    [view, note, notice, isSketch, chosen, inspection],
  );
}

export function App(): VNode | null {
  const [state, dispatch] = useHost();
  const { request, view, fault, progress } = state;
  const touched = useRef(new Set<string>()).current;
  if (!request) return null;

  const presets = state.presets.filter(({ scene }) => scene.view === request.scene.view);
  const show = (scene: Scene): void => dispatch({ kind: "scene", scene });
  const presetOf = (shown?: Scene): Preset | undefined =>
    presets.find(({ scene }) => scene.source === shown?.source);
  const row = (control: Control): VNode => (
    <ControlRow
      key={control.id}
      control={{ ...control, text: typedIn(state, control.id) ?? control.text }}
      fault={fault?.control === control.id ? fault.message : undefined}
      onChange={(text) => {
        touched.add(control.id);
        dispatch({ kind: "edit", control: control.id, text });
      }}
    />
  );
  const controls = [...(view?.leading ?? []), ...(view?.groups.flatMap((group) => group.controls) ?? [])];
  const sourceFault = controls.some((one) => one.id === fault?.control) ? undefined : fault?.message;
  // While a field is refused the scene is no preset's, and choosing one again restores it.
  const current = fault ? undefined : presetOf(request.edits.length ? view?.scene : request.scene);
  const presetRow = <PresetRow presets={presets} current={current} onChange={show} />;
  // One option comes from the user's own code, and the presets have nothing to do with it.
  const isOneOption = view?.picture.kind === "number";

  return (
    <main class="playground">
      {progress !== undefined && <progress aria-label="Calculating" value={progress} />}
      <header>
        <Tabs current={request.scene.view} onChange={(view) => dispatch({ kind: "tab", view })} />
      </header>
      <div class="choices">
        {!isOneOption && presetRow}
        {view?.leading.map(row)}
      </div>
      <Stage {...{ state, dispatch }} note={presetOf(view?.scene)?.description} />
      <div class="inputs">
        <section>
          <h2>Expression</h2>
          <TextArea
            label="Expression"
            value={shownSource(state)}
            placeholder="cev(S=40, K=30..50 step 5, β=1)"
            invalid={sourceFault !== undefined}
            onChange={(source) => show({ ...(view ?? request).scene, source })}
          />
          <FaultMessage message={sourceFault} />
        </section>
        {view?.groups.map((group) => (
          <Group {...group} {...{ row, touched }} />
        ))}
        {isOneOption && (
          <section>
            <h2>Error maps</h2>
            {presetRow}
          </section>
        )}
      </div>
    </main>
  );
}
