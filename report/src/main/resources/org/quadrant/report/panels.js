// The text beside the tree.
const MOST_LISTED = 200;
const PAIRINGS = [['LRSO', 'q1 (tree)'], ['RSLO', 'q2'], ['ROLS', 'q3']];

function button(text, action, kind = '') {
  const element = html('button', {class: kind}, text);
  element.addEventListener('click', action);
  return element;
}

const tableRow = (heading, ...cells) => html('tr', {}, html('th', {scope: 'row'}, heading), ...cells);
const cell = (branch, column) => html('td', {'data-column': column}, branch[column]);

function quartet([letters], i, branch) {
  const corners = [[9, 9], [9, 47], [75, 9], [75, 47]];
  return shape('svg', {viewBox: '0 0 84 70', width: 84, height: 70, role: 'img',
    'aria-label': `${letters[0]} with ${letters[1]}, and ${letters[2]} with ${letters[3]}`},
  shape('path', {d: 'M17 14L30 28L17 42M30 28H54M67 14L54 28L67 42', class: 'edges'}),
  ...corners.map(([x, y], corner) => shape('text', {x, y, class: 'letter'}, letters[corner])),
  shape('rect', {x: 4, y: 60, width: 76, height: 9, fill: '#fff', stroke: '#999'}),
  shape('rect', {x: 4, y: 60, width: 76 * branch[`q${i + 1}`], height: 9, class: `q${i + 1}`}));
}

function branchDetails(node) {
  const branch = node.branch;
  if (!node.sister) {
    return [html('p', {}, branch ? 'This branch lies beside a polytomy, so it has no statistics.'
      : 'The root splits one branch in two. This half has no statistics of its own.')];
  }
  const three = (heading, name) => tableRow(heading, ...[1, 2, 3].map(i => cell(branch, name + i)));
  const fact = (heading, column) => column in branch ? [tableRow(heading, cell(branch, column))] : [];
  const caution = (flag, text) => hasFlag(node, flag) ? [html('p', {class: 'caution'}, text)] : [];
  return [
    ...caution('alternative_wins', `An alternative ${data.sites ? 'scores higher' : 'is more frequent'} than the pairing in this tree.`),
    ...caution('few_genes', 'Few genes hold all four groups and resolve them. Treat these numbers with care.'),
    html('table', {class: 'three'},
      tableRow('', ...PAIRINGS.map((pairing, i) => html('td', {}, html('div', {}, pairing[1]), quartet(pairing, i, branch)))),
      three('Share', 'q'), ...data.sites ? [three('Score', 'score')] : [three('Genes (f)', 'f'), three('Posterior', 'pp')]),
    html('table', {class: 'groups'}, ...[...'LRSO'].map(letter => tableRow(letter, cell(branch, letter)))),
    html('table', {class: 'facts'},
      ...fact('Effective genes (EN): those that hold all four groups and resolve them', 'effective_genes'),
      ...fact('Length in coalescent units', 'length'),
      ...fact('Length in substitutions per site', 'length_substitutions'),
      ...fact('Polytomy test: a p-value under 0.05 speaks for a real branch', 'polytomy_p'),
      ...fact('Bootstrap support, in percent', 'bootstrap')),
  ];
}

function showBranch() {
  const node = state.chosen;
  const title = `${node.branch ? 'Branch ' + node.branch.branch : 'Clade'} ${node.name}`;
  byId('branch').replaceChildren(
    html('h2', {}, title, button(`${node.folded ? 'Unfold' : 'Fold'} ${node.size} species`, () => fold(node))),
    ...branchDetails(node));
}

function fillList(id, title, items, describe) {
  const section = byId(id);
  section.hidden = !items.length;
  section.querySelector('summary').textContent = title;
  section.querySelector('ul').append(...items.slice(0, MOST_LISTED).map(item => html('li', {}, ...describe(item))),
    ...items.length > MOST_LISTED ? [html('li', {}, `and ${items.length - MOST_LISTED} more`)] : []);
}

function verdict(placement) {
  const next = placement.candidates[1];
  if (placement.status === 'unplaced') return ': unplaced, since nothing informs it';
  if (!next) return ': on the only edge that the constraints allow';
  return `: ${placement.genes} ${loci}, ` + (placement.status === 'tied' ? `${placement.ties} edges tie`
    : `${(next.weightedLoss ?? next.loss).toLocaleString('en')} quartets ahead of the next edge`);
}

const cautions = node => ['few_genes', 'alternative_wins', 'forced_by_constraint'].filter(flag => hasFlag(node, flag));

function fillPanels() {
  const link = node => button(node.branch?.branch ?? node.name, () => goTo(node), 'link');
  const tipNamed = new Map(tips.filter(tip => placements.has(tip.name)).map(tip => [tip.name, tip]));
  const flagged = nodes.filter(node => node.sister && cautions(node).length);
  const changed = nodes.filter(node => hasFlag(node, 'changed_by_vote'));
  const forced = nodes.filter(node => hasFlag(node, 'forced_by_constraint'));
  const sparse = tips.filter(tip => tip.genes < data.genes).sort((one, other) => one.genes - other.genes);
  byId('headline').textContent = data.headline + (data.rooted ? '' : ' It is unrooted.');
  byId('gene-key').hidden = Boolean(data.sites);
  byId('site-key').hidden = !data.sites;
  byId('caster-key').hidden = data.sites !== 'caster';
  byId('svd-key').hidden = data.sites === 'caster';
  byId('few').textContent = data.fewGenes;
  byId('one-unit').hidden = data.substitutions;
  byId('two-units').hidden = !data.substitutions;
  byId('unrooted').hidden = data.rooted;
  byId('placed-key').hidden = !placements.size;
  byId('methods').textContent = data.methods;
  byId('references').append(...data.references.map(work => html('li', {}, work)));
  fillList('placements', `Placements (${placements.size})`, data.placements,
    one => [tipNamed.has(one.query) ? link(tipNamed.get(one.query)) : one.query, verdict(one)]);
  fillList('flagged', `Branches to treat with care (${flagged.length})`, flagged,
    node => [link(node), `: ${cautions(node).join(', ').replaceAll('_', ' ')}`]);
  fillList('changed', `Branches that the best quartet score lacks (${changed.length})`, changed,
    node => [link(node), `: ${node.branch.L} with ${node.branch.R}`]);
  fillList('forced', `Branches that the constraints forced (${forced.length})`, forced,
    node => [link(node), `: ${node.branch.L} with ${node.branch.R}`]);
  fillList('sparse', `Species in the fewest ${loci}`, sparse.slice(0, 20),
    tip => [link(tip), `: ${tip.genes} of ${data.genes}`]);
  fillList('outliers', `Genes that disagree unusually (${data.outliers.length})`,
    data.outliers.sort((one, other) => one[1] - other[1]),
    ([name, agreement]) => [`Gene ${name}: ${(100 * agreement).toFixed(1)}% of its quartets agree`]);
}
