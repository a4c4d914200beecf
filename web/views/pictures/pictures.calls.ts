import type { MatrixShape } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import { layOutNetwork } from "./network-layout";
import type { Scene } from "./types";

const MOST_DEMAND_POINTS = 150_000;
const MOST_NODES = 600;
const MOST_EDGES = 5000;
/** With more edges than this for each node, a drawing is a smear and the matrix says more. */
const MOST_EDGES_A_NODE = 12;
const MOST_OBSERVATIONS = 2000;

export default function calls({ problem }: WorkerContext) {
  return {
    scene(): Scene {
      const { objective, items } = problem().summary();
      const picture = problem().picture();
      if (objective === "regression") return { type: "fit" };
      if (picture?.type === "text") return { ...picture, sentences: problem().labels() };
      if (picture?.type === "map") {
        const stride = Math.max(1, Math.ceil(picture.demand.length / MOST_DEMAND_POINTS));
        const thin = <T>(list: T[]) => (stride === 1 ? list : list.filter((_, index) => index % stride === 0));
        const { sites, demand } = picture;
        const hasSitesApart =
          sites.length !== demand.length || sites.some(([x, y], at) => x !== demand[at][0] || y !== demand[at][1]);
        const [siteLabels, demandLabels] = [problem().labels(), problem().targetLabels()];
        const isNamedAlike = !hasSitesApart && siteLabels.every((label, at) => label === demandLabels[at]);
        return {
          ...picture,
          stride,
          hasSitesApart,
          demand: thin(hasSitesApart ? demand : sites),
          weights: picture.weights && thin(picture.weights),
          siteLabels,
          demandLabels: thin(isNamedAlike ? siteLabels : demandLabels),
        };
      }
      const most = items > MOST_NODES ? 0 : Math.min(MOST_EDGES, items * MOST_EDGES_A_NODE);
      const edges = picture?.edges ?? problem().links(most);
      if (!edges || most === 0 || edges.length > most) return { type: "matrix" };
      const labels = problem().labels();
      const directed = picture?.directed ?? objective === "cascade";
      return { type: "network", directed, edges, labels, spots: layOutNetwork(items, edges) };
    },

    summary: () => problem().summary(),
    served: (items: readonly number[], stride: number) => problem().served(Uint32Array.from(items), stride),
    matrix: (items: readonly number[], shape: MatrixShape) => problem().matrix(Uint32Array.from(items), shape),
    fit: (items: readonly number[]) => problem().fit(Uint32Array.from(items), MOST_OBSERVATIONS),
  };
}
