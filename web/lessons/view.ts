import { defineView } from "../app/views";

export default defineView({ id: "lessons", title: "Lessons", order: 30, load: () => import("./LessonsView") });
