import { HOME, hrefOf } from "../../state/route";
import { Card, ViewHeader } from "../../ui";
import "./help.css";

const STEPS = [
  [
    "Open a file",
    "A spreadsheet with a row for each place: its name, latitude, longitude and, if you have it, its population. A second file may list the possible sites, the existing ones, or roads.",
  ],
  [
    "Say what you want",
    "Reach the most people, keep travel short, or use the fewest sites. The Problem card changes the goal, the number and the radius later.",
  ],
  ["Solve", "The sentence gives the answer, and what is proven of it."],
  [
    "Try your wishes",
    "Click a chosen site on the map to exclude it, or any other to require it. The page solves again, and says what that costs.",
  ],
  [
    "Look closer",
    "Under the map: what each site serves, who is left out, your own plan, and other plans that are nearly as good.",
  ],
  ["Export", "A printable report, tables for a spreadsheet, or GeoJSON for a map."],
];

const WORDS = [
  ["Optimal", "Proven best: no plan within your limits does better. Others may do as well."],
  ["Bound", "A figure that no plan can beat. The best possible lies between it and the answer."],
  [
    "Guarantee α",
    "How close answer and bound must come before the search ends. At 0.95 the smaller is at least 95% of the larger. A little under 1 is often far quicker.",
  ],
  ["Proven", "How close they came."],
  ["Heuristic", "A quick method that does not search on for a proof."],
  ["Radius", "How far a site reaches: in a straight line, unless you gave roads or a table of distances."],
  ["p-median, p-center", "The least distance on average, and the least for whoever lives farthest."],
  ["Item, target, weight", "What is chosen, what it serves, and how much that counts: a site, a town and its people."],
  ["Submodular", "Each item adds less, the more you already have. The proofs rest on that."],
  ["Nodes", "The partial plans that the search looked into."],
  ["Evaluations", "How often it worked out what one more item would add."],
  ["Heap size", "The partial plans still waiting, and the memory that they take."],
];

export default function HelpView() {
  return (
    <>
      <ViewHeader
        title="Help"
        lead={
          <>
            Your work waits in the <a href={hrefOf(HOME)}>playground</a>. The <a href={hrefOf("gallery")}>gallery</a>{" "}
            has examples, and the <a href={hrefOf("lessons")}>lessons</a> show how the proofs work.
          </>
        }
      />
      <div class="grid-2">
        <Card title="From a spreadsheet to a report">
          <ol class="help-list">
            {STEPS.map(([title, text]) => (
              <li key={title}>
                <strong>{title}.</strong> {text}
              </li>
            ))}
          </ol>
        </Card>
        <Card title="What the words mean">
          <dl class="help-words">
            {WORDS.flatMap(([word, meaning]) => [<dt key={word}>{word}</dt>, <dd key={meaning}>{meaning}</dd>])}
          </dl>
        </Card>
      </div>
    </>
  );
}
