export { AlphaField } from "./AlphaField";
export { Button } from "./Button";
export { Dialog } from "./Dialog";
export { Checkbox, type Choice, Field, NumberField, Segmented, SelectField } from "./fields";
export { Icon, type IconName } from "./Icon";
export { Callout, Card, ProgressBar, type Stat, Stats, TableScroll, ViewHeader } from "./layout";
export { ProofBar } from "./ProofBar";
