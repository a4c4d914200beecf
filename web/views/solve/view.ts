import { defineView } from "../../app/views";
import SolveView from "./SolveView";

// Not split off like the other views: a first visit should not wait for one more request.
export default defineView({ id: "solve", title: "Playground", order: 10, load: async () => ({ default: SolveView }) });
