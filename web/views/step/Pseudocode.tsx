import type { Line } from "./methods/moment";

export function Pseudocode({ lines, lit }: { lines: Line[]; lit: string }) {
  return (
    <ol class="pseudocode" aria-label="Pseudocode">
      {lines.map(({ id, indent, text }) => (
        <li key={id} aria-current={id === lit ? "step" : undefined}>
          <span style={{ "--indent": indent }}>{text}</span>
        </li>
      ))}
    </ol>
  );
}
