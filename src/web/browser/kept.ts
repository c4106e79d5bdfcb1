// What a page keeps through a reload. A browser that refuses cookies refuses this too, and keeps nothing.

export function keep(name: string, value: string): void {
  try {
    sessionStorage.setItem(`${location.pathname} ${name}`, value);
  } catch {}
}

/** Null for a page that was opened anew. */
export function keptBeforeReload(name: string): string | null {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  try {
    return navigation?.type === "reload" ? sessionStorage.getItem(`${location.pathname} ${name}`) : null;
  } catch {
    return null;
  }
}
