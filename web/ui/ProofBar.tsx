import type { Figures } from "../engine/figures";
import { formatPercent } from "./format";
import { IN_VALUE, type Terms } from "./terms";

interface ProofBarProps {
  figures: Figures | undefined;
  terms?: Terms;
  /** Marks the share that must be proven. */
  alpha?: number;
}

/** The proof as a picture: the smaller figure is solid, and the optimum lies in the hatched rest. */
export function ProofBar({ figures, terms = IN_VALUE, alpha = 1 }: ProofBarProps) {
  const [share, { found, bound }] = [figures && terms.share(figures), terms.short(figures)];
  const withUnits = (text: string, figure: number | undefined) => (figure === undefined ? text : text + terms.units);
  const claim = terms.isLeast
    ? `no plan is below ${formatPercent(share)} of this ${terms.word}`
    : `${formatPercent(share)} of the optimum`;
  return (
    <div class={terms.isLeast ? "proof proof-least" : "proof"}>
      <dl class="proof-ends">
        <div class="proof-value">
          <dt>{terms.foundName}</dt>
          <dd>{withUnits(found, figures && terms.found(figures))}</dd>
        </div>
        <div class="proof-bound">
          <dt>{terms.boundName}</dt>
          <dd>{withUnits(bound, figures && terms.bound(figures))}</dd>
        </div>
      </dl>
      <div
        class={share === undefined ? "proof-track proof-unknown" : "proof-track"}
        role="img"
        aria-label={share === undefined ? "Nothing proven" : `Proven: ${claim}`}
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
