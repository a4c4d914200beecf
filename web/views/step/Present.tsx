import { useLayoutEffect } from "preact/hooks";
import { presenting } from "../../state/preferences";
import { Button } from "../../ui";
import { useShortcuts } from "./shortcuts";

function stopPresenting(): void {
  presenting.value = false;
}

/** Ends presentation mode on Escape, and with the view, as other views have no way out of it. */
export function usePresentation(): void {
  useLayoutEffect(() => stopPresenting, []);
  useShortcuts({ Escape: presenting.value ? stopPresenting : undefined });
}

export function Present() {
  const isOn = presenting.value;
  const toggle = ({ currentTarget }: { currentTarget: HTMLElement }) => {
    // Otherwise Space, meant to play, would end the presentation.
    if (!isOn) currentTarget.blur();
    presenting.value = !isOn;
  };
  return (
    <Button icon={isOn ? "close" : "screen"} title={isOn ? "Escape" : "Large type and few controls"} onClick={toggle}>
      {isOn ? "End presentation" : "Present"}
    </Button>
  );
}
