import { defineView } from "../../app/views";

export default defineView({
  id: "experiments",
  title: "Experiments",
  order: 40,
  load: () => import("./ExperimentsView"),
});
