// Searches the names and descriptions in search-index.js, whose rows are [name, kind, schema, address, description].
(() => {
  const MOST_RESULTS = 40;
  const KINDS = { defined: 'type', constraint: 'subtype constraint' };
  const form = document.querySelector('form[role=search]');
  const [field, status, results] = form.children;

  /** Lower is better: the whole name, its start, any part of it, then the description. Attributes come after declarations. */
  function rankOf([name, kind, , address, description], words) {
    const plain = (text) => text.toLowerCase().replace(/[\s_]/g, '');
    const [own, wanted] = [plain(name), plain(words.join(''))];
    const last = own.split('.').at(-1);
    const matches = [
      own === wanted || last === wanted,
      last.startsWith(wanted),
      words.every((word) => own.includes(word)),
      words.every((word) => `${own} ${description.toLowerCase()}`.includes(word)),
    ];
    const match = matches.indexOf(true);
    if (match < 0) return Infinity;
    return 2 * match + (kind === 'attribute' ? 3 : 0) + (address.startsWith('imported-') ? 1.5 : 0);
  }

  function itemOf([name, kind, schema, address]) {
    const note = Object.assign(document.createElement('small'), { textContent: `${KINDS[kind] ?? kind} · ${schema}` });
    const link = Object.assign(document.createElement('a'), { href: address });
    link.append(name, ' ', note);
    const item = document.createElement('li');
    item.append(link);
    return item;
  }

  function search() {
    const words = field.value
      .toLowerCase()
      .split(/[\s_]+/)
      .filter(Boolean);
    const isSearching = words.length > 0 && window.searchIndex !== undefined;
    const found = (isSearching ? window.searchIndex : [])
      .map((row) => ({ row, rank: rankOf(row, words) }))
      .filter(({ rank }) => rank < Infinity)
      .sort((a, b) => a.rank - b.rank || a.row[0].length - b.row[0].length);
    results.replaceChildren(...found.slice(0, MOST_RESULTS).map(({ row }) => itemOf(row)));
    const count = found.length > MOST_RESULTS ? `The first ${MOST_RESULTS} of ${found.length}` : found.length || 'No';
    status.textContent = isSearching ? `${count} ${found.length === 1 ? 'result' : 'results'}` : '';
  }

  function clear() {
    field.value = '';
    search();
  }

  // The index of a large schema is large, so it is loaded only when it is about to be used.
  const loadIndex = () =>
    document.head.append(Object.assign(document.createElement('script'), { src: 'search-index.js', onload: search }));
  field.addEventListener('focus', loadIndex, { once: true });
  field.addEventListener('input', search);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    results.querySelector('a')?.click();
  });
  form.addEventListener('keydown', (event) => {
    const stops = [field, ...results.querySelectorAll('a')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(event.target) + step]?.focus();
    else if (event.key === 'Escape') field.focus();
    else return;
    if (!step) clear();
    event.preventDefault();
  });
  window.addEventListener('hashchange', clear);
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === field) return;
    event.preventDefault();
    field.focus();
  });
  form.hidden = false;
})();
