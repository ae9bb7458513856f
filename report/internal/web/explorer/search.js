// Finds towns, counties and precincts by name.

// fold drops case, accents and punctuation, so that "dona ana" finds Doña Ana.
const fold = text => text.normalize("NFD").toLowerCase().replace(/[\p{M}\p{Lm}.'’‘]/gu, "")
  .replace(/[^\p{L}\p{N}]+/gu, " ").replace(/\bsaint\b/g, "st").trim();

function searchIndex(map) {
  const countyOf = unit => map.counties[map.countyOf[unit]]?.name;
  // The gazetteer's towns may lie beyond units that cover only part of a state.
  const towns = map.towns.map(town => ({ ...town, unit: unitAt(map, town.at) })).filter(town => town.unit >= 0);
  return [
    ...towns.map(town => ({ ...town, about: countyOf(town.unit) })),
    ...map.counties,
    ...map.units.map((name, unit) => {
      return { name, unit, shape: unit, about: ["Precinct", countyOf(unit)].filter(Boolean).join(", ") };
    }),
  ].filter(entry => entry.name).map(entry => ({ ...entry, key: fold(entry.name) }));
}

// matches puts names that start with the query first, then those with a word that does.
function matches(entries, query) {
  const key = fold(query), most = 8;
  if (!key) return [];
  const isPlace = entry => entry.shape === undefined || entry.shape !== entry.unit;
  const tests = [
    entry => isPlace(entry) && entry.key === key,
    entry => isPlace(entry) && entry.key.startsWith(key),
    entry => entry.key === key,
    entry => ` ${entry.key}`.includes(` ${key}`),
    entry => entry.key.includes(key),
  ];
  return [...new Set(tests.flatMap(test => entries.filter(test)))].slice(0, most);
}

// searchBox returns null where nothing has a name.
function searchBox(map, choose) {
  const kinds = [map.towns.length && "town", map.counties.some(c => c.name) && "county", map.units[0] && "precinct"];
  if (!kinds.some(Boolean)) return null;
  const prompt = "Find a " + new Intl.ListFormat("en-GB", { type: "disjunction" }).format(kinds.filter(Boolean));
  const input = create("input", {
    type: "search", placeholder: prompt, ariaLabel: prompt, role: "combobox", ariaExpanded: false, autocomplete: "off",
  });
  const list = create("div", { id: "found", className: "found", role: "listbox", hidden: true });
  input.setAttribute("aria-controls", list.id);
  let entries, found = [], active = 0;

  function show(open) {
    list.hidden = !open;
    input.ariaExpanded = open;
    list.replaceChildren(...found.map((entry, i) => {
      const option = create("div", { id: `found-${i}`, role: "option", ariaSelected: i === active });
      option.append(entry.name, " ", create("span", { textContent: entry.about ?? "" }));
      // The input must keep the focus, or the list would close before the click.
      option.onmousedown = event => event.preventDefault();
      option.onclick = () => pick(entry);
      return option;
    }));
    if (!found.length) list.append(create("div", { textContent: "Nothing on this map has that name." }));
    input.setAttribute("aria-activedescendant", open && found.length ? `found-${active}` : "");
  }
  function pick(entry) {
    input.value = entry.name;
    show(false);
    choose(entry);
  }
  input.oninput = () => {
    entries ??= searchIndex(map);
    found = matches(entries, input.value);
    active = 0;
    show(input.value.trim() !== "");
    if (!input.value) choose(null);
  };
  input.onblur = () => show(false);
  input.onkeydown = event => {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (event.key === "Enter" && found.length) pick(found[active]);
    if (step === undefined || !found.length) return;
    event.preventDefault();
    active = (active + step) % found.length;
    show(true);
  };
  const box = create("div", { className: "search" });
  box.append(input, list);
  return box;
}
