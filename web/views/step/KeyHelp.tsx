const KEYS: [keys: string[], action: string][] = [
  [["→", "←"], "One step forward or back"],
  [["Space"], "Play or pause"],
  [["[", "]"], "Slower or faster"],
  [["I", "P"], "To the next incumbent or prune; with Shift, the previous one"],
  [["Home", "End"], "To the start or the end"],
  [["↑", "↓", "←", "→"], "In the tree: choose a node; with Shift, pan"],
  [["+", "−", "0"], "In the tree: zoom in, zoom out, fit"],
];

export function KeyHelp() {
  return (
    <details class="key-help not-presenting">
      <summary>Keyboard and mouse</summary>
      <dl>
        {KEYS.map(([keys, action]) => (
          <div key={action}>
            <dt>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{action}</dd>
          </div>
        ))}
      </dl>
      <p class="muted">Click a node to choose it, scroll or pinch to zoom, and drag to pan.</p>
    </details>
  );
}
