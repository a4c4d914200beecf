import type { ComponentProps } from "preact";
import { Icon, type IconName } from "./Icon";

export type ButtonProps = ComponentProps<"button"> & {
  /** `primary` for a view's one main action, `quiet` for one without a border. */
  variant?: "primary" | "plain" | "quiet";
  icon?: IconName;
};

export function Button({ variant = "plain", icon, class: extra, children, ...rest }: ButtonProps) {
  const shape = children === undefined ? "button-icon" : "";
  return (
    <button type="button" class={`button button-${variant} ${shape} ${extra ?? ""}`} {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
