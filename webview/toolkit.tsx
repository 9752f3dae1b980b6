// The only file that knows the toolkit, which is archived: a successor would replace this file alone.
import {
  type Checkbox as CheckboxElement,
  type Dropdown as DropdownElement,
  provideVSCodeDesignSystem,
  type TextArea as TextAreaElement,
  type TextField as TextFieldElement,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextArea,
  vsCodeTextField,
} from "@vscode/webview-ui-toolkit";
import { h, type RefObject, type VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Choice } from "../src/views/protocol";

provideVSCodeDesignSystem().register(
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextArea(),
  vsCodeTextField(),
);

function element(tag: string, props: Record<string, unknown>, children?: VNode[] | string): VNode {
  return h(`vscode-${tag}`, props, children);
}

/** Names an element for screen readers. It overwrites its name as it connects, so this must come after. */
function useName<Kind extends Element>(label: string): RefObject<Kind | null> {
  const ref = useRef<Kind>(null);
  useLayoutEffect(() => ref.current?.setAttribute("aria-label", label), [label]);
  return ref;
}

interface InputProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

interface TextProps extends InputProps<string> {
  placeholder?: string;
  invalid: boolean;
}

function useText(tag: string, { label, value, placeholder, invalid, onChange }: TextProps): VNode {
  const ref = useName<TextFieldElement | TextAreaElement>(label);
  const onInput = (): void => onChange(ref.current?.value ?? "");
  return element(tag, { ref, value, placeholder, "aria-invalid": String(invalid), onInput });
}

export function TextField(props: TextProps): VNode {
  return useText("text-field", props);
}

export function TextArea(props: TextProps): VNode {
  return useText("text-area", props);
}

export function Checkbox({ label, value, onChange }: InputProps<boolean>): VNode {
  const ref = useName<CheckboxElement>(label);
  // The element also reports the changes that we make to it.
  const onchange = ({ target }: { target: CheckboxElement }): void => {
    if (target.checked !== value) onChange(target.checked);
  };
  return element("checkbox", { ref, checked: value, onChange: onchange }, label);
}

export function Dropdown({
  label,
  value,
  choices,
  onChange,
}: InputProps<string> & { choices: Choice[] }): VNode {
  const index = choices.findIndex((choice) => choice.value === value);
  const onchange = ({ target }: { target: DropdownElement }): void => {
    if (target.selectedIndex !== index) onChange(choices[target.selectedIndex].value);
  };
  // The element loses its place when its options change, so other choices get a new element.
  const key = choices.map((choice) => choice.value).join();
  // Options go by their positions, since the element takes an empty value for no choice at all.
  const options = choices.map((choice, i) =>
    element("option", { value: String(i), title: choice.meaning }, choice.label),
  );
  return element("dropdown", { key, value: String(index), "aria-label": label, onChange: onchange }, options);
}
