import { defineView } from "../../app/views";

export default defineView({ id: "help", title: "Help", order: 100, unlisted: true, load: () => import("./HelpView") });
