import { defineView } from "../../app/views";

export default defineView({ id: "step", title: "Step through", order: 20, load: () => import("./StepView") });
