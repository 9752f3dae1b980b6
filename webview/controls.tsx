import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { type Control, type Slider, type TextControl, rounded } from "../src/views/protocol";
import { Checkbox, Dropdown, TextField } from "./toolkit";

export function FaultMessage({ message }: { message?: string }): VNode | null {
  return message === undefined ? null : (
    <p class="fault" role="alert">
      {message}
    </p>
  );
}

interface InputProps<Kind extends Control> {
  /** With the text that it should show. */
  control: Kind;
  fault?: string;
  onChange: (text: string) => void;
}

function Range({ control, slider, onChange }: InputProps<TextControl> & { slider: Slider }): VNode {
  // The host suggests a span for each value. Keeping the one that fits stops it moving under the pointer.
  const kept = useRef(slider);
  if (slider.value < kept.current.min || slider.value > kept.current.max) kept.current = slider;
  const { min, max, step, unit, isLog } = kept.current;
  // The text is ahead of the host during a drag.
  const written = parseFloat(control.text);
  const isPlain = `${written}${unit}` === control.text;
  const position = isPlain ? (isLog ? Math.log10(written) : written) : slider.value;
  const textAt = (at: number): string => `${isLog ? rounded(10 ** at, 1) : at}${unit}`;
  return (
    <input
      type="range"
      class={control.text ? "" : "unset"}
      aria-label={`${control.name ?? control.label} slider`}
      aria-valuetext={textAt(position)}
      {...{ min, max, step }}
      value={position}
      onInput={({ currentTarget }) => onChange(textAt(currentTarget.valueAsNumber))}
    />
  );
}

function Input(props: InputProps<Control>): VNode {
  const { control, fault, onChange } = props;
  const { text, name: label = control.label } = control;
  switch (control.kind) {
    case "flag":
      return (
        <Checkbox label={label} value={text !== ""} onChange={(isSet) => onChange(isSet ? "true" : "")} />
      );
    case "choice":
      return <Dropdown label={label} value={text} choices={control.choices} onChange={onChange} />;
    case "text": {
      const { placeholder, slider } = control;
      return (
        <>
          <TextField {...{ label, placeholder, onChange }} value={text} invalid={fault !== undefined} />
          {slider && <Range key={control.meaning} {...props} control={control} slider={slider} />}
        </>
      );
    }
  }
}

export function ControlRow(props: InputProps<Control>): VNode {
  const { kind, label, meaning } = props.control;
  return (
    <div class="control" title={`${label}: ${meaning}`}>
      <span class="label">{kind !== "flag" && label}</span>
      <Input {...props} />
      <FaultMessage message={props.fault} />
    </div>
  );
}
