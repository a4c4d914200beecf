import { defineView } from "../../app/views";

export default defineView({ id: "gallery", title: "Gallery", order: 50, load: () => import("./GalleryView") });
