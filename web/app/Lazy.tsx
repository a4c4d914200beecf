import type { ComponentChildren, ComponentType } from "preact";
import { useErrorBoundary, useLayoutEffect, useState } from "preact/hooks";
import { instance } from "../state/instance";
import { messageOf } from "../state/notices";
import { Button, Callout } from "../ui";
import { slotFillers } from "./registry";
import type { SlotProps } from "./slots";
import type { Loader } from "./views";

const loaded = new WeakMap<object, unknown>();

interface LazyProps<Props> {
  load: Loader<Props>;
  props: Props;
  placeholder?: ComponentChildren;
}

/** A component fetched on first use. If it fails to load or to draw, the rest of the page goes on. */
export function Lazy<Props extends object>({ load, props, placeholder }: LazyProps<Props>) {
  const [fault, retry] = useErrorBoundary((error) => console.error(error));
  const [state, setState] = useState<{ failure?: unknown }>({});
  useLayoutEffect(() => {
    if (loaded.has(load)) return;
    load().then(
      (module) => {
        loaded.set(load, module.default);
        setState({});
      },
      (failure: unknown) => setState({ failure }),
    );
  }, [load]);
  if (fault || state.failure) {
    return (
      <Callout tone="error" title={`This part of the page could not be ${fault ? "drawn" : "loaded"}`}>
        <p>{messageOf(fault ?? state.failure)}</p>
        <Button onClick={fault ? retry : () => location.reload()}>{fault ? "Try again" : "Reload the page"}</Button>
      </Callout>
    );
  }
  const Component = loaded.get(load) as ComponentType<Props> | undefined;
  if (Component) return <Component {...props} />;
  return (
    <div hidden={!placeholder} aria-busy>
      {placeholder}
    </div>
  );
}

export function Slot<Name extends keyof SlotProps>({ name, props }: { name: Name; props: SlotProps[Name] }) {
  const summary = instance.value?.summary;
  const special = slotFillers.filter((slots) => slots[name] && summary && slots.onlyFor?.(summary));
  return slotFillers.map((slots, index) => {
    const load = slots[name] as Loader<SlotProps[Name]> | undefined;
    const applies = special.length > 0 ? special.includes(slots) : !slots.onlyFor;
    return load && applies && <Lazy key={index} load={load} props={props} />;
  });
}
