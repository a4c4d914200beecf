import { defineSlots } from "../../app/slots";

export default defineSlots({ onlyFor: ({ features }) => features != null, details: () => import("./RankingCard") });
