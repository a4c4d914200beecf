import { specOf } from "../../engine/spec";
import { useLoaded } from "../../views/step/hooks";
import { Bars, FigureTable } from "../figures";
import type { Lab } from "../lab";
import { ask, type Desk, type Lesson } from "../lesson";

const SHOPS = ["A", "B", "C", "D"];
const CUSTOMERS = ["Ana", "Ben", "Cy", "Dee"];
const BENEFITS = [
  [5, 7, 1, 6],
  [2, 2, 4, 1],
  [0, 0, 9, 5],
  [9, 5, 3, 2],
];
const [LIMIT, HIGHEST] = [2, 9];
const ZEROS = CUSTOMERS.map(() => 0);
const TOPS = CUSTOMERS.map((_, customer) => Math.max(...BENEFITS.map((row) => row[customer])));
/** One of several settings that are best. The engine says what it proves. */
const TUNED = [5, 2, 3, 4];

const FILE = {
  format: "submax",
  version: 1,
  items: SHOPS,
  objective: { type: "facility", benefits: BENEFITS },
  constraints: [{ type: "cardinality", limit: LIMIT }],
};
const INSTANCE = specOf({ kind: "json", json: new Blob([JSON.stringify(FILE)]) });

const table = (
  <FigureTable
    caption="What each shop is worth to each customer"
    headings={["Shop", ...CUSTOMERS]}
    rows={BENEFITS.map((row, shop) => [SHOPS[shop], ...row.map(String)])}
  />
);

function Levels({ lab, work, change, optimum }: Desk & { lab: Lab; optimum: number }) {
  const levels = CUSTOMERS.map((_, at) => Math.max(0, Math.min(HIGHEST, Math.round(Number(work.levels[at]) || 0))));
  const { value: proof, isStale } = useLoaded(levels.join(), () => lab.levelBound(INSTANCE, levels));
  return (
    <div class="levels" aria-busy={isStale}>
      <table class="table lesson-table">
        <thead>
          <tr>
            <th scope="col">Shop</th>
            {CUSTOMERS.map((name, customer) => (
              <th key={name} scope="col" class="num">
                <label>
                  {name}: {levels[customer]}
                  <input
                    type="range"
                    aria-label={`${name}'s level`}
                    min={0}
                    max={HIGHEST}
                    value={levels[customer]}
                    onInput={(event) => change({ levels: levels.with(customer, event.currentTarget.valueAsNumber) })}
                  />
                </label>
              </th>
            ))}
            <th scope="col" class="num">
              Above
            </th>
          </tr>
        </thead>
        <tbody>
          {BENEFITS.map((row, shop) => (
            <tr key={SHOPS[shop]} data-counted={proof?.counted.includes(shop)}>
              <th scope="row">{SHOPS[shop]}</th>
              {row.map((benefit, customer) => (
                <td key={CUSTOMERS[customer]} class={benefit > levels[customer] ? "num" : "num muted"}>
                  {benefit > levels[customer] ? <strong>{benefit}</strong> : benefit}
                </td>
              ))}
              <td class="num">{proof?.excess[shop]}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p role="status">
        {proof && (
          <>
            The levels make {proof.base}, and the best {LIMIT} shops add{" "}
            {proof.counted.map((shop) => proof.excess[shop]).join(" and ")} above them.{" "}
            <strong>
              No set is worth more than {proof.bound}.{proof.bound <= optimum && " That proves the optimum!"}
            </strong>
          </>
        )}
      </p>
    </div>
  );
}

export const levels: Lesson = {
  id: "levels",
  title: "A bound that you can tune",
  summary: "Give each customer a level, drag the levels, and beat the papers' bounds without any search.",
  takeaway:
    "Any levels give a true bound, so they can be tuned freely. The papers' bounds are particular settings, and the best setting is the linear program's bound. That is how auto proves large problems.",

  async prepare(lab) {
    const best = await lab.solve(INSTANCE, "bnb");
    const lambda = (await lab.solve(INSTANCE, "modified-greedy")).upperBound ?? 0;
    const [zeros, tops, tuned] = await Promise.all([ZEROS, TOPS, TUNED].map((at) => lab.levelBound(INSTANCE, at)));

    return [
      {
        title: "Counting twice",
        text: `${LIMIT} shops may open, and each customer uses only the better one. The knapsack bound u_mod adds up the ${LIMIT} best rows, for ${zeros.bound}, and so counts every customer twice. Instead, grant each customer a level for free, and credit a shop only with what it offers above the levels.`,
        question: ask(
          "With each level at the most that any shop offers, what is the bound?",
          [`Above ${zeros.bound}`, tops.bound > zeros.bound],
          [`Still ${zeros.bound}`, tops.bound === zeros.bound],
          [`Below ${zeros.bound}`, tops.bound < zeros.bound],
        ),
        explanation: `No shop then offers anything above them, so it is the levels alone: ${TOPS.join(" + ")} = ${tops.bound}. Levels of 0 count customers twice, and these ignore the limit. Somewhere between lies a better bound.`,
        figure: () => table,
      },
      {
        title: "Drag the levels",
        text: `The best ${LIMIT} shops are worth ${best.value}. A higher level costs 1, and takes 1 from each counted shop that is above it.`,
        question: ask(
          `Can some levels bring the bound below ${best.value}?`,
          ["Yes, if they are chosen badly", tuned.bound < best.value],
          ["No, whatever they are", tuned.bound >= best.value],
        ),
        explanation: `A customer gets at most the level, plus what the open shops offer above it, so every setting is a proof. Now drag the levels until the bound is ${best.value}. Raise one where both counted shops are above it.`,
        figure: (desk) => (desk.isRevealed ? <Levels {...desk} lab={lab} optimum={best.value} /> : table),
      },
      {
        title: "Against the papers",
        text: `Λ, the tightest of the papers' bounds, tries only the levels that greedy's customers have after each pick. Here that gives ${lambda}.`,
        question: ask(
          "How do the best levels compare?",
          ["They can be worse than Λ", tuned.bound > lambda],
          ["They are the same as Λ", tuned.bound === lambda],
          ["They do better", tuned.bound < lambda],
        ),
        explanation: `The levels ${TUNED.join(", ")} give ${tuned.bound}, and no real set gives its customers those. Λ's settings are among all settings, so the best is never worse. Here it meets the optimum; on large maps it is usually within one per cent.`,
        figure: ({ isRevealed }) => (
          <Bars
            title="The bound before any search"
            bars={[
              { label: "u_mod", value: zeros.bound, tone: "bound" },
              { label: "Λ", value: lambda, tone: "bound" },
              { label: "Best levels", value: isRevealed ? tuned.bound : undefined, tone: "bound" },
              { label: "Optimum", value: best.value },
            ]}
          />
        ),
      },
    ];
  },
};
