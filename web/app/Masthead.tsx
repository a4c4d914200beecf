import { receiveFiles } from "../state/files";
import { theme, toggleTheme } from "../state/preferences";
import { HOME, hrefOf, route } from "../state/route";
import { Button, Icon } from "../ui";
import { CopyLink } from "./CopyLink";
import { views } from "./registry";

/** Steps with diminishing returns, under their bound. */
function Logo() {
  return (
    <svg viewBox="0 0 32 32" aria-hidden="true">
      <path class="brand-steps" d="M2 30V21h6v9zm7.3 0V14h6v16zm7.4 0V10h6v20zM24 30V8h6v22z" />
      <path class="brand-bound" d="M2 2h28v3H2z" />
    </svg>
  );
}

function OpenFile() {
  const take = (input: HTMLInputElement) => {
    void receiveFiles([...(input.files ?? [])]);
    // Otherwise choosing the same file again, once it is mended, would not count as a change.
    input.value = "";
  };
  return (
    <label class="button not-presenting">
      <Icon name="upload" />
      Open file
      <input type="file" multiple title="" onChange={(event) => take(event.currentTarget)} />
    </label>
  );
}

export function Masthead({ onSkip }: { onSkip(): void }) {
  const dark = theme.value === "dark";
  const themeLabel = `Use the ${dark ? "light" : "dark"} theme`;
  return (
    <header class="masthead">
      <Button class="skip-link" onClick={onSkip}>
        Skip to the content
      </Button>
      <div class="masthead-inner">
        <a class="brand" href={hrefOf(HOME)}>
          <Logo />
          Submax
        </a>
        <nav class="view-nav" aria-label="Views">
          {views
            .filter(({ unlisted }) => !unlisted)
            .map(({ id, title }) => (
              <a key={id} href={hrefOf(id)} aria-current={id === route.value.view ? "page" : undefined}>
                {title}
              </a>
            ))}
        </nav>
        <div class="masthead-actions row">
          <OpenFile />
          <CopyLink />
          <Button
            variant="quiet"
            icon={dark ? "sun" : "moon"}
            aria-label={themeLabel}
            title={themeLabel}
            onClick={toggleTheme}
          />
        </div>
      </div>
    </header>
  );
}
