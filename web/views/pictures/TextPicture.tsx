import { Fragment, render } from "preact";
import { useRef, useState } from "preact/hooks";
import { Checkbox, TableScroll } from "../../ui";
import { formatCount, plural } from "../../ui/format";
import { Figure } from "./Figure";
import type { PictureProps, TextScene } from "./types";

/** A longer text shows its chosen sentences only. */
const MOST_SENTENCES = 3000;
const SHEET = { width: 720, characters: 84, line: 20, mostLines: 380 };

function wrapped(sentence: string): string[] {
  const wide = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u.test(sentence);
  const characters = wide ? SHEET.characters / 2 : SHEET.characters;
  return sentence.match(new RegExp(`\\S.{0,${characters - 1}}(?=\\s|$)|\\S{1,${characters}}`, "gu")) ?? [];
}

/** The text as a drawing to save, a sentence to a line or more. One too long for an image keeps its chosen sentences. */
function Sheet({ sentences, shown, chosen }: { sentences: string[]; shown: number[]; chosen: Set<number> }) {
  const linesOf = (items: number[]) =>
    items.flatMap((item) => wrapped(sentences[item]).map((text) => ({ item, text })));
  const all = linesOf(shown);
  const lines =
    all.length <= SHEET.mostLines || chosen.size === 0 ? all : linesOf(shown.filter((item) => chosen.has(item)));
  const kept = lines.length > SHEET.mostLines ? [...lines.slice(0, SHEET.mostLines), { item: -1, text: "…" }] : lines;
  return (
    <svg width={SHEET.width} height={kept.length * SHEET.line} aria-hidden="true">
      {kept.map(({ item, text }, row) => (
        <g key={row} transform={`translate(0 ${row * SHEET.line})`}>
          {chosen.has(item) && <rect class="picture-row-chosen" width={SHEET.width} height={SHEET.line} />}
          <text class={chosen.has(item) ? "picture-heading-chosen" : "chart-text"} x={8} y={14.5} font-size={13}>
            {text}
          </text>
        </g>
      ))}
    </svg>
  );
}

export function TextPicture({ scene, items, focus, ruledOut, onPick, compact }: PictureProps & { scene: TextScene }) {
  const { sentences } = scene;
  const sheet = useRef<HTMLDivElement>(null);
  const [wantsSummary, setWantsSummary] = useState(false);
  const [chosen, struck, starts] = [new Set(items), new Set(ruledOut), new Set(scene.paragraphs)];
  const tooLong = sentences.length > MOST_SENTENCES;
  const summaryOnly = items.length > 0 && (wantsSummary || tooLong);
  const shown = summaryOnly
    ? items.toSorted((a, b) => a - b)
    : sentences.slice(0, MOST_SENTENCES).map((_, item) => item);
  const paragraphs: number[][] = [];
  for (const item of shown) {
    if (summaryOnly || starts.has(item) || paragraphs.length === 0) paragraphs.push([]);
    paragraphs.at(-1)?.push(item);
  }
  const sentence = (item: number) => {
    const Tag = chosen.has(item) ? "mark" : struck.has(item) ? "s" : "span";
    const picking = onPick && {
      role: "button" as const,
      tabIndex: 0,
      "aria-pressed": chosen.has(item),
      onClick: () => onPick(item),
      onKeyDown: (event: KeyboardEvent) => {
        if (!["Enter", " "].includes(event.key)) return;
        event.preventDefault();
        onPick(item);
      },
    };
    // The outer element stays when a sentence is picked, and so does the focus.
    return (
      <Fragment key={item}>
        <span data-focus={item === focus} {...picking}>
          <Tag>{sentences[item]}</Tag>
        </span>{" "}
      </Fragment>
    );
  };
  const svg = () => {
    if (sheet.current) render(<Sheet {...{ sentences, shown, chosen }} />, sheet.current);
    return sheet.current?.querySelector("svg");
  };
  const all = plural(sentences.length, "sentence");
  const entries = [{ name: "Chosen", mark: <rect class="picture-row-chosen" x={-10} y={-6} width={20} height={12} /> }];
  return (
    <Figure caption={items.length > 0 ? `${formatCount(items.length)} of ${all}` : all} {...{ svg, entries, compact }}>
      <div class="picture-text" data-compact={Boolean(compact)}>
        <TableScroll label="The text">
          {paragraphs.map((paragraph) => (
            <p key={paragraph[0]}>{paragraph.map(sentence)}</p>
          ))}
        </TableScroll>
      </div>
      {!compact && items.length > 0 && (
        <Checkbox
          label="Only the chosen sentences"
          checked={summaryOnly}
          disabled={tooLong}
          onChange={setWantsSummary}
        />
      )}
      <div ref={sheet} class="picture-sheet" />
    </Figure>
  );
}
