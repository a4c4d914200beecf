import type { MatrixShape } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import { layOutNetwork } from "./network-layout";
import type { NetworkScene, Scene } from "./types";

const MOST_DEMAND_POINTS = 150_000;
const MOST_NODES = 600;
const MOST_EDGES = 5000;
/** With more edges than this for each node, a drawing is a smear and the matrix says more. */
const MOST_EDGES_A_NODE = 12;
const MOST_SURROUNDING = 400;
const MOST_OBSERVATIONS = 2000;

export default function calls({ problem }: WorkerContext) {
  return {
    scene(): Scene {
      const { objective, items, features } = problem().summary();
      if (features != null) return { type: "rows", ...problem().projection(), labels: problem().labels() };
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
      const isLarge = items > MOST_NODES && (picture !== undefined || ["cut", "cascade"].includes(objective));
      const directed = picture?.directed ?? objective === "cascade";
      if (isLarge) return { type: "large network", directed, labels: problem().labels() };
      if (!edges || most === 0 || edges.length > most) return { type: "matrix" };
      const labels = problem().labels();
      return { type: "network", directed, edges, labels, spots: layOutNetwork(items, edges) };
    },

    /** The chosen nodes of a large network with their neighbours, unless those too would be a smear. */
    surroundings(items: readonly number[]): (Pick<NetworkScene, "edges" | "spots"> & { nodes: number[] }) | undefined {
      if (items.length === 0 || items.length > MOST_SURROUNDING / 2) return undefined;
      const part = problem().surroundings(Uint32Array.from(items), MOST_SURROUNDING);
      if (!part || part.edges.length > MOST_EDGES) return undefined;
      return { ...part, spots: layOutNetwork(part.nodes.length, part.edges) };
    },

    summary: () => problem().summary(),
    served: (items: readonly number[], stride: number) => problem().served(Uint32Array.from(items), stride),
    representatives: (items: readonly number[]) => problem().representatives(Uint32Array.from(items)),
    matrix: (items: readonly number[], shape: MatrixShape) => problem().matrix(Uint32Array.from(items), shape),
    fit: (items: readonly number[]) => problem().fit(Uint32Array.from(items), MOST_OBSERVATIONS),
  };
}
