import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { presenting, theme } from "../../../state/preferences";
import { Button, Checkbox } from "../../../ui";
import { formatCount, plural } from "../../../ui/format";
import { listenForGestures } from "../../../ui/gestures";
import { methodOf } from "../methods";
import type { TreeNode } from "../node";
import type { Recording } from "../recorder";
import { GLYPHS, type GlyphName } from "./glyphs";
import { type Direction, layOut, MOST_SHOWN, neighbour } from "./layout";
import { Viewport } from "./viewport";

const ZOOM = 2;
const PAN_PIXELS = 80;
const ARROWS: Record<string, [Direction, number, number] | undefined> = {
  ArrowUp: ["up", 0, 1],
  ArrowDown: ["down", 0, -1],
  ArrowLeft: ["left", 1, 0],
  ArrowRight: ["right", -1, 0],
};

export function Glyph({ name }: { name: GlyphName }) {
  const { path, fill, stroke } = GLYPHS[name];
  return (
    <svg class="glyph" viewBox="-1.3 -1.3 2.6 2.6" aria-hidden="true">
      <path d={path} style={{ fill: fill ? `var(--${fill})` : "none", stroke: `var(--${stroke})` }} />
    </svg>
  );
}

interface TreeProps {
  recording: Recording;
  position: number;
  chosen: TreeNode | undefined;
  onChoose(node: TreeNode | undefined): void;
}

export function Tree({ recording: { replay, labels, solver, scale }, position, chosen, onChoose }: TreeProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const viewport = useRef<Viewport>(undefined);
  const choose = useRef(onChoose);
  choose.current = onChoose;
  const [finished, setFinished] = useState(false);
  const canFold = !replay.usesHeap && !methodOf(solver).isWalk;
  const scene = useMemo(() => {
    const [current, incumbent] = [replay.nodeAt(position), replay.incumbentAt(position)?.node];
    const layout = layOut(replay, position, { finished: finished && canFold, keep: [current, chosen, incumbent] });
    return { replay, position, labels, scale, layout, current, chosen, incumbent };
  }, [replay, position, labels, scale, chosen, finished]);

  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const created = new Viewport(element, scene);
    const stopListening = listenForGestures(element, {
      takesWheel: true,
      isFitted: () => created.isFitted,
      pan: (right, down) => created.pan(right, down),
      zoom: (factor, about) => created.zoom(factor, about),
      click: ({ x, y }) => choose.current(created.nodeNear(x, y)),
      hover({ x, y }) {
        element.style.cursor = created.nodeNear(x, y) ? "pointer" : "";
      },
    });
    viewport.current = created;
    return () => {
      stopListening();
      created.dispose();
    };
  }, []);
  useLayoutEffect(() => viewport.current?.show(scene), [scene]);
  useLayoutEffect(() => viewport.current?.restyle(), [theme.value, presenting.value]);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const from = chosen ?? scene.current ?? replay.nodes[0];
    if (arrow && event.shiftKey) viewport.current?.pan(arrow[1] * PAN_PIXELS, arrow[2] * PAN_PIXELS);
    else if (arrow) onChoose(from && (neighbour(scene.layout, from, arrow[0]) ?? from));
    else if (event.key === "+" || event.key === "=") viewport.current?.zoom(ZOOM);
    else if (event.key === "-") viewport.current?.zoom(1 / ZOOM);
    else if (event.key === "0") viewport.current?.fit();
    else if (event.key === "Escape" && chosen) onChoose(undefined);
    else return;
    event.preventDefault();
  };

  const { shown, total } = scene.layout;
  const legend = (Object.keys(GLYPHS) as GlyphName[]).filter((name) => name !== "folded" || shown < total);
  return (
    <div class="tree">
      <div class="tree-frame">
        {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it takes the arrow keys for itself */}
        <canvas
          ref={canvas}
          // A click leaves the focus where it is, so that the arrow keys go on stepping.
          onMouseDown={(event) => event.preventDefault()}
          tabIndex={0}
          role="application"
          aria-label={`Search tree of ${plural(total, "node")}. Arrow keys choose a node; plus and minus zoom.`}
          onKeyDown={onKeyDown}
        />
      </div>
      <div class="tree-footer small">
        <ul class="tree-legend" aria-label="Kinds of node">
          {legend.map((name) => (
            <li key={name}>
              <Glyph name={name} />
              {GLYPHS[name].name}
            </li>
          ))}
        </ul>
        <div class="tree-tools not-presenting">
          {canFold && <Checkbox label="Fold finished branches" checked={finished} onChange={setFinished} />}
          <Button
            icon="plus"
            aria-label="Zoom the tree in"
            title="Zoom in"
            onClick={() => viewport.current?.zoom(ZOOM)}
          />
          <Button
            icon="minus"
            aria-label="Zoom the tree out"
            title="Zoom out"
            onClick={() => viewport.current?.zoom(1 / ZOOM)}
          />
          <Button title="Show the whole tree" onClick={() => viewport.current?.fit()}>
            Fit
          </Button>
        </div>
      </div>
      {total > MOST_SHOWN && shown < total && (
        <p class="small muted">
          Showing {formatCount(shown)} of {formatCount(total)} nodes. Choose a triangle to unfold it.
        </p>
      )}
    </div>
  );
}
