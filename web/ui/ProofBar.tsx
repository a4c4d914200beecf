import { formatBound, formatPercent, formatValue } from "./format";

interface ProofBarProps {
  value: number | undefined;
  upperBound: number | null | undefined;
  /** Marks the share of the bound that the value must reach. */
  alpha?: number;
}

/** The share of the optimum that `value` is proven to reach, if there is a bound. */
export function provenShare(value: number, upperBound: number | null | undefined) {
  if (upperBound == null || !Number.isFinite(upperBound)) return undefined;
  return upperBound <= value ? 1 : Math.max(0, value / upperBound);
}

/** The proof as a picture: the value found is solid, and the optimum lies in the hatched rest. */
export function ProofBar({ value, upperBound, alpha = 1 }: ProofBarProps) {
  const share = value === undefined ? undefined : provenShare(value, upperBound);
  return (
    <div class="proof">
      <dl class="proof-ends">
        <div class="proof-value">
          <dt>Best value found</dt>
          <dd>{formatValue(value)}</dd>
        </div>
        <div class="proof-bound">
          <dt>Upper bound</dt>
          <dd>{formatBound(upperBound, value)}</dd>
        </div>
      </dl>
      <div
        class={share === undefined ? "proof-track proof-unknown" : "proof-track"}
        role="img"
        aria-label={share === undefined ? "Nothing proven" : `Proven: ${formatPercent(share)} of the optimum`}
      >
        <div class="proof-found" style={{ width: `${(share ?? 0) * 100}%` }} />
        {alpha < 1 && (
          <div class="proof-alpha" style={{ left: `${alpha * 100}%` }}>
            <span>α</span>
          </div>
        )}
      </div>
    </div>
  );
}
