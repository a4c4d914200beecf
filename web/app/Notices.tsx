import { dismiss, notices } from "../state/notices";
import { Button, Callout } from "../ui";

export function Notices() {
  return (
    <aside class="notices" aria-label="Messages" aria-live="polite">
      {notices.value.map((notice) => (
        <Callout key={notice.title} tone={notice.tone}>
          <div class="notice">
            <div class="notice-text">
              <strong class="callout-title">{notice.title}</strong>
              {notice.detail}
            </div>
            {notice.action && <Button onClick={notice.action.run}>{notice.action.label}</Button>}
            <Button
              variant="quiet"
              icon="close"
              aria-label="Dismiss"
              onClick={() => dismiss((other) => other === notice)}
            />
          </div>
        </Callout>
      ))}
    </aside>
  );
}
