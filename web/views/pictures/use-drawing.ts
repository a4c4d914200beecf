import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Summary } from "#engine/single";
import { type CallsOf, EngineWorker } from "../../engine/client";
import { session } from "../../engine/session";
import type { InstanceSpec } from "../../engine/spec";
import { instance } from "../../state/instance";
import { messageOf } from "../../state/notices";
import type calls from "./pictures.calls";
import type { Drawing, Scene } from "./types";

export interface Request {
  spec: InstanceSpec;
  items: readonly number[];
  /** Asks for the matrix where the instance has a picture of its own. */
  asMatrix: boolean;
  /** Keeps rows and columns in place from one set to the next, where the instance is small enough. */
  steady: boolean;
}

export interface Drawn {
  request: Request;
  summary: Summary;
  /** The picture that the instance has of its own. */
  own: Scene["type"];
  drawing: Drawing;
}

const ROWS = { most: 40, allUpTo: 14, beforeAnyChoice: 10 };
const COLUMNS = { most: 200, ungroupedUpTo: 40 };

type Engine = CallsOf<typeof calls>;

/** The last one only: a scene can be large, and edits keep it. */
let known: { sourceKey: string; scene: Scene } | undefined;

async function matrixOf(engine: Engine, summary: Summary, { items, steady }: Request): Promise<Drawing> {
  const first = (count: number) => Array.from({ length: Math.min(count, summary.items) }, (_, item) => item);
  const all = summary.items <= (steady ? ROWS.most : ROWS.allUpTo);
  const rows = all ? first(ROWS.most) : items.length > 0 ? items.slice(0, ROWS.most) : first(ROWS.beforeAnyChoice);
  const grouped = items.length > 0 && summary.targets > COLUMNS.ungroupedUpTo && !(steady && all);
  return { type: "matrix", grouped, matrix: await engine.matrix(items, { rows, grouped, mostColumns: COLUMNS.most }) };
}

async function draw(request: Request, spare: EngineWorker): Promise<Drawn> {
  const { spec, items, asMatrix } = request;
  // Looked up at each call, since the session turns to another instance as soon as that is opened.
  const engine = (): Engine => {
    if (instance.peek()?.spec.key === spec.key) return session.calls<typeof calls>("pictures");
    spare.hold(spec);
    return spare.calls<typeof calls>("pictures");
  };
  const open = instance.peek();
  const summary = open?.spec.key === spec.key ? open.summary : await engine().summary();
  const scene = known?.sourceKey === spec.sourceKey ? known.scene : await engine().scene();
  known = { sourceKey: spec.sourceKey, scene };
  const drawing = async (): Promise<Drawing> => {
    if (scene.type === "fit") return { type: "fit", pairs: await engine().fit(items) };
    if (scene.type === "matrix" || asMatrix) return matrixOf(engine(), summary, request);
    if (scene.type === "large network") {
      const part = request.steady ? undefined : await engine().surroundings(items);
      if (!part) return matrixOf(engine(), summary, request);
      const labels = part.nodes.map((node) => scene.labels[node]);
      const network = { ...part, type: "network", directed: scene.directed, labels } as const;
      return { type: "network", scene: network, served: await engine().served(items, 1) };
    }
    if (scene.type === "text") return { type: "text", scene };
    const open = [...items, ...(summary.planning?.existing ?? []).filter((item) => !items.includes(item))];
    if (scene.type === "map") return { type: "map", scene, open, served: await engine().served(open, scene.stride) };
    if (scene.type === "rows") {
      return { type: "rows", scene, open, representatives: await engine().representatives(items) };
    }
    return { type: "network", scene, served: await engine().served(items, 1) };
  };
  return { request, summary, own: scene.type, drawing: await drawing() };
}

/** The latest drawing that is ready. One is made at a time, and requests that are overtaken meanwhile are dropped. */
export function useDrawing(request: Request | undefined): { drawn?: Drawn; fault?: string } {
  const [state, setState] = useState<{ drawn?: Drawn; fault?: string }>({});
  const queue = useRef<{ next?: Request; working?: boolean }>({}).current;
  const spare = useMemo(() => new EngineWorker(), []);
  useLayoutEffect(() => {
    queue.next = request;
    const work = async () => {
      queue.working = true;
      for (let taken = queue.next; taken; taken = queue.next) {
        queue.next = undefined;
        try {
          setState({ drawn: await draw(taken, spare) });
        } catch (error) {
          if (!queue.next) setState({ fault: messageOf(error) });
        }
      }
      queue.working = false;
    };
    if (!queue.working) void work();
  }, [request?.spec.key, request?.items.join(), request?.asMatrix, request?.steady]);
  useLayoutEffect(
    () => () => {
      queue.next = undefined;
      spare.close();
    },
    [],
  );
  return state;
}
