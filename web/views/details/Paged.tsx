import type { ComponentChildren } from "preact";
import { Button, Callout, TableScroll } from "../../ui";
import { formatCount } from "../../ui/format";
import type { Asked } from "../../ui/use-asked";

/** A table may have a hundred thousand rows, and drawing them all would freeze the page. */
export const PAGE = 200;

interface PagedProps {
  label: string;
  asked: Asked<unknown>;
  /** How many rows are not shown. */
  left?: number;
  onMore?(): void;
  children: ComponentChildren;
}

/** A table that the engine fills. */
export function Paged({ label, asked: { value, fault, isStale }, left = 0, onMore, children }: PagedProps) {
  return (
    <div class="details-table" aria-busy={isStale}>
      {fault && <Callout tone="warning">{fault}</Callout>}
      {value !== undefined && <TableScroll label={label}>{children}</TableScroll>}
      {left > 0 && <Button onClick={onMore}>Show more ({formatCount(left)} left)</Button>}
    </div>
  );
}
