import { defineSlots } from "../../app/slots";

export default defineSlots({ picture: () => import("./PictureCard") });
