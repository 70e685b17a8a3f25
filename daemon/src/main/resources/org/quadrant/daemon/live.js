'use strict';
// The live phylogeny that is being watched: its versions, and the controls that change it. It builds on app.js.
const PAST_VERSIONS = 20;
const NAMES_SHOWN = 5;
const BRANCHES_SHOWN = 200;
let watched;

const count = (number, one, many = `${one}s`) => `${number} ${number === 1 ? one : many}`;
const clade = edge => edge.size === 1 ? edge.first : edge.name ?? `the clade from ${edge.first} to ${edge.last}`;

function some(texts, separator) {
  const more = texts.length - NAMES_SHOWN;
  return [...texts.slice(0, NAMES_SHOWN), ...more > 0 ? [`${more} more`] : []].join(separator);
}

function place({query, ties, candidates: [edge]}) {
  if (!edge) return `${query} is unplaced`;
  return `${query} beside ${clade(edge)}` + (ties > 1 ? `, one of ${ties} edges that tie` : '')
    + (edge.share === undefined ? '' : ` in ${Math.round(100 * edge.share)}% of the resamplings`);
}

function describe(version) {
  const listed = (verb, texts = []) => texts.length ? `${verb} ${some(texts, ', ')}.` : '';
  return [
    `${version.species} species, ${count(version.added, ...version.alignments ? ['locus', 'loci'] : ['gene'])} added and ${version.replaced} changed.`,
    version.restores ? `It is version ${version.restores} again.` : '',
    listed('Removed the species', version.changes?.removedSpecies),
    listed('Removed the genes', version.changes?.removedGenes),
    listed('Renamed', version.renames?.map(({from, to}) => `${from} to ${to}`)),
    some(version.placements.map(place), '; '),
  ].filter(Boolean).join(' ');
}

function branches({changes, cause}) {
  if (!changes || cause === 'created') return [];
  const {gainedBranches: gained, lostBranches: lost} = changes;
  if (!gained.length && !lost.length) return [element('p', {className: 'steady'}, 'No branch changed among the species that were there.')];
  const items = (edges, word) => edges.slice(0, BRANCHES_SHOWN)
    .map(edge => element('li', {className: word.toLowerCase()}, `${word}: ${clade(edge)} (${edge.size} species)`));
  return [element('details', {open: gained.length + lost.length <= 2 * NAMES_SHOWN},
    element('summary', {}, `${count(gained.length, 'branch', 'branches')} gained and ${lost.length} lost`),
    element('ul', {}, ...items(gained, 'Gained'), ...items(lost, 'Lost')))];
}

const warnings = version => (version.warnings ?? []).map(text => element('p', {className: 'warning'}, text));

function versionItem(version, path) {
  const back = element('button', {className: 'changes back', onclick: action(() => call('POST', `${path}/rollback?version=${version.version}`))},
    'Go back to this');
  return element('li', {}, `Version ${version.version} (${version.cause}): ${describe(version)} `, back, ...branches(version), ...warnings(version));
}

function watch(name, latest) {
  watched?.events.close();
  const path = `v1/phylogenies/${encodeURIComponent(name)}`;
  watched = {path, events: new EventSource(signed(`${path}/events?after=${Math.max(0, latest - PAST_VERSIONS)}`))};
  byId('watch').hidden = false;
  byId('watch').querySelector('h3').textContent = name;
  ['report', 'tree', 'table'].forEach(file => byId(`live-${file}`).href = signed(`${path}/${file}`));
  byId('history').replaceChildren();
  byId('trial').replaceChildren();
  watched.events.addEventListener('version', event => {
    const version = JSON.parse(event.data);
    offerKinds(Boolean(version.alignments));
    byId('history').prepend(versionItem(version, path));
    byId('history').children[5 * PAST_VERSIONS]?.remove();
    if (version.version >= latest) redraw();
  });
}

function offerKinds(sequences) {
  const options = [...byId('kind').options];
  options.forEach(option => option.hidden = option.classList.contains('sequences') !== sequences);
  if (byId('kind').selectedOptions[0].hidden) byId('kind').value = options.find(option => !option.hidden).value;
}

// One drawing at a time. Versions that come meanwhile share the next.
async function redraw() {
  const own = watched;
  own.stale = true;
  while (own.stale && !own.drawing) {
    own.stale = false;
    own.drawing = true;
    const svg = await fetch(signed(`${own.path}/figure`)).then(response => response.ok && response.text(), () => false);
    if (svg && own === watched) byId('figure').src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
    own.drawing = false;
  }
}

byId('arrival').onchange = action(async () => {
  const body = new FormData();
  [...byId('arrival').files].forEach(file => body.append(byId('kind').value, file));
  byId('arrival').value = '';
  byId('trial').replaceChildren();
  const version = await call('POST', `${watched.path}/arrivals${byId('dry').checked ? '?dry-run' : ''}`, {body});
  if (version.dryRun) byId('trial').append(`Nothing was changed. It would give ${describe(version)}`, ...warnings(version));
});
byId('reoptimise').onclick = action(() => call('POST', `${watched.path}/reoptimise`));
byId('mistake').onchange = () => byId('new-name').hidden = byId('mistake').value !== 'rename';
byId('correction').onsubmit = action(async () => {
  const query = new URLSearchParams({[byId('mistake').value]: byId('old-name').value.trim()});
  if (query.has('rename')) query.append('to', byId('new-name').value.trim());
  await call('POST', `${watched.path}/corrections?${query}`);
  byId('old-name').value = byId('new-name').value = '';
});
