// Themes made of the usual parts in any order: calls, caches, conditions, hooks, blocks and image tags.

import fc from "fast-check";

const TAGS = [
  '<meta property="og:image" content="theirs.png">',
  "<meta content='summary' name='twitter:card' />",
  '<meta property="og:type" content="article">',
  "<link>\n".repeat(12),
  '<script>const head = "<head></head>"</script>',
];
/** These give each page something else, so a sound theme has none of them in a cache. */
const BY_PAGE = ['{{ template "_internal/twitter_cards.html" page }}', '{{ partial "og-card/meta.html" page }}'];
const AROUND = ["{{ if true }}", "{{ if false }}", "{{ with 1 }}", "{{ range seq 2 }}", "{{ if false }}{{ else }}"];
const CALLS = ['partial "%" .', 'partial "%" dict', 'partialCached "%" .', 'partialCached "%" site'];

/** As in `THEMES`, by name. */
export function randomThemes(count) {
  const dice = fc.sample(fc.array(fc.nat(59), { minLength: 400, maxLength: 400 }), { seed: 12, numRuns: count });
  return Object.fromEntries(dice.map((throws, i) => [`random-${i}`, { files: themeFrom(throws) }]));
}

function themeFrom(throws) {
  const pick = (choices) => choices[(throws.pop() ?? 0) % choices.length];
  const files = {};
  const cacheable = [];

  function call(depth, isCached, wrap = (text) => text) {
    const name = `${pick(["head", "part"])}${Object.keys(files).length}.html`;
    const how = pick(CALLS);
    const inCache = isCached || how.includes("Cached");
    files[name] = "";
    files[name] = wrap(parts(depth + 1, inCache));
    if (inCache && !files[name].startsWith("<head>")) cacheable.push(name);
    return `{{ ${how.replace("%", name)} }}`;
  }

  function parts(depth, isCached) {
    const tag = () => pick(isCached ? TAGS : [...TAGS, ...BY_PAGE]);
    const again = () => (cacheable.length > 0 ? `{{ ${pick(CALLS).replace("%", pick(cacheable))} }}` : "");
    const nested = [() => call(depth, isCached), () => `${pick(AROUND)}${parts(depth + 1, isCached)}{{ end }}`];
    const kinds = depth < 3 ? [tag, again, ...nested, nested[0]] : [tag];
    return Array.from({ length: pick([0, 1, 2, 3]) }, () => pick(kinds)()).join(pick(["", "\n"]));
  }

  const inHead = (text) => `<head>${text}</head>`;
  const head = pick([() => inHead(`${parts(0, false)}{{ block "@head" . }}{{ end }}`), () => call(0, false, inHead)])();
  files["baseof.html"] = `<html>${head}<body>${parts(2, false)}{{ block "main" . }}{{ end }}</body></html>`;
  files["single.html"] = `{{ define "@head" }}${parts(2, false)}{{ end }}{{ define "main" }}Text{{ end }}`;
  return files;
}
