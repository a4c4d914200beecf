import { Button } from "../../ui";
import { formatCount } from "../../ui/format";

interface PagerProps {
  /** What is listed, in the plural. */
  noun: string;
  /** The position of the first one shown. */
  start: number;
  size: number;
  total: number;
  onChange(start: number): void;
}

export function Pager({ noun, start, size, total, onChange }: PagerProps) {
  if (total <= size) return null;
  const end = Math.min(total, start + size);
  return (
    <div class="editor-pager">
      <span class="muted small">{`${formatCount(start + 1)}–${formatCount(end)} of ${formatCount(total)}`}</span>
      <Button
        variant="quiet"
        icon="back"
        aria-label={`Previous ${noun}`}
        disabled={start === 0}
        onClick={() => onChange(start - size)}
      />
      <Button
        variant="quiet"
        icon="forward"
        aria-label={`Next ${noun}`}
        disabled={end === total}
        onClick={() => onChange(end)}
      />
    </div>
  );
}

/** The start of the last page at most, for a list that has shrunk. */
export function pageStart(start: number, size: number, total: number): number {
  return Math.max(0, Math.min(start, Math.floor((total - 1) / size) * size));
}
