import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { Icon } from "./Icon";

interface Titled {
  title: ComponentChildren;
  lead?: ComponentChildren;
  actions?: ComponentChildren;
  class?: string;
  children?: ComponentChildren;
}

/** A view's one h1, with a sentence or two under it. */
export function ViewHeader({ title, lead, actions, children }: Titled) {
  return (
    <div class="view-header">
      <div>
        <h1>{title}</h1>
        {lead && <p class="view-lead">{lead}</p>}
      </div>
      {(actions || children) && <div class="row">{actions ?? children}</div>}
    </div>
  );
}

export function Card({ title, lead, actions, class: extra = "", children }: Titled) {
  const id = useId();
  return (
    <section class={`card ${extra}`} aria-labelledby={id}>
      <div class="card-header">
        <h2 id={id}>{title}</h2>
        {actions && <div class="row">{actions}</div>}
        {lead && <p class="card-lead">{lead}</p>}
      </div>
      {children}
    </section>
  );
}

export type Tone = "info" | "warning" | "error";

export function Callout(props: { tone?: Tone; title?: string; children?: ComponentChildren }) {
  const { tone = "info", title, children } = props;
  return (
    <div class={`callout callout-${tone}`} role={tone === "error" ? "alert" : undefined}>
      <Icon name={tone === "info" ? "info" : "warning"} />
      <div>
        {title && <strong class="callout-title">{title}</strong>}
        {children}
      </div>
    </div>
  );
}

export interface Stat {
  label: string;
  value: ComponentChildren;
  hint?: string;
}

export function Stats({ items }: { items: Stat[] }) {
  return (
    <dl class="stats">
      {items.map(({ label, value, hint }) => (
        <div key={label} title={hint}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Lets a wide or long table scroll, by keyboard too. */
export function TableScroll({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must take focus for the arrow keys
    <section class="table-scroll" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

/** `value` runs from 0 to `max`; without one the bar only shows that work goes on. */
export function ProgressBar(props: { label: string; value?: number; max?: number }) {
  const { label, value, max = 1 } = props;
  return value === undefined ? (
    <progress key="endless" class="progress" aria-label={label} />
  ) : (
    <progress class="progress" aria-label={label} value={value} max={max} />
  );
}
