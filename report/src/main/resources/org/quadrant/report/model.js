// The tree, what the reader has done to it, and where each node lies. Nodes come children first.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
byId('data').remove();
const placements = new Map(data.placements.map(one => [one.query, one]));
const state = {
  row: 22, toScale: data.toScale, unit: data.substitutions ? 'substitutions' : 'length',
  chosen: null, matches: [], current: null, rows: 0, span: 0, shown: [], layout: 0,
};

// A tree with more species opens folded, and a clade then unfolds to about so many rows at a time.
const MOST_UNFOLDED = 3000;
const ROWS_AT_A_TIME = 40;
const NO_CHILDREN = [];

class Clade {
  constructor(index, children) {
    this.index = index;
    this.children = children;
    this.parent = null;
    this.firstTip = children.length ? children[0].firstTip : tips.push(this) - 1;
    this.size = tips.length - this.firstTip;
    for (const child of children) child.parent = this;
  }

  get name() { return data.names[this.index]; }
  get genes() { return data.occupancy[this.index]; }
  get sister() { return nodes[data.sisters[this.index]]; }
  get hidden() { return this.layout !== state.layout; }

  // The cells of its row in the branch table, if it has one.
  get branch() {
    const [branch, ...cells] = data.rows[this.index].split(',');
    return branch ? {branch, ...Object.fromEntries(data.columns.map((column, i) => [column, cells[i]])), ...groups(this)} : undefined;
  }
}

const tips = [];
const nodes = [];
const stack = [];
data.childCounts.forEach((count, index) => {
  nodes.push(new Clade(index, count ? stack.splice(-count) : NO_CHILDREN));
  stack.push(nodes[index]);
});
const root = nodes[nodes.length - 1];
const isLarge = tips.length > MOST_UNFOLDED;

const loci = data.sites ? 'blocks' : 'genes';
const isEnd = node => node.folded || !node.children.length;
const hasFlag = (node, flag) => data.rows[node.index].includes(flag);

// Names the four groups around a branch: a small one whole, and the start of a large one.
function groups(node) {
  if (!node.sister) return {};
  const list = (size, tipAt) => Array.from({length: size > 4 ? 3 : size}, (_, i) => tips[tipAt(i)].name).join(', ')
    + (size > 4 ? ` and ${size - 3} more` : '');
  const within = clade => list(clade.size, i => clade.firstTip + i);
  const inOrder = [node, node.sister].sort((one, other) => one.firstTip - other.firstTip);
  const outside = i => inOrder.reduce((tip, clade) => tip < clade.firstTip ? tip : tip + clade.size, i);
  return {
    L: within(node.children[0]), R: within(node.children[1]), S: within(node.sister),
    O: list(tips.length - node.size - node.sister.size, outside),
  };
}

// When a large clade first opens, its largest parts open with it, and the others are folded.
function unfold(node) {
  node.folded = false;
  if (!isLarge || node.opened) return;
  const ends = [node];
  do {
    const largest = ends.pop();
    largest.opened = true;
    for (const child of largest.children) ends.push(child);
    ends.sort((one, other) => one.size - other.size);
  } while (ends.length < ROWS_AT_A_TIME && ends.at(-1).size > 1);
  for (const end of ends) end.folded = end.size > 1;
}

// An inner node sits in the gap between its middle children, where nothing else is drawn to its right.
function layOut() {
  state.layout++;
  state.shown = [];
  for (const waiting = [root]; waiting.length;) {
    const node = waiting.pop();
    node.layout = state.layout;
    node.depth = node.parent ? node.parent.depth + data.lengths[state.unit][node.index] : 0;
    state.shown.push(node);
    if (!node.folded) for (const child of node.children) waiting.push(child);
  }
  state.rows = 0;
  state.span = 0;
  for (const node of state.shown.reverse()) {
    if (isEnd(node)) {
      node.y = node.top = state.rows++;
      node.height = node.folded ? 1 : 0;
    } else {
      node.top = node.children[0].top;
      node.y = node.children[(node.children.length - 1) >> 1].bottom + 0.5;
      node.height = 1 + node.children.reduce((most, child) => Math.max(most, child.height), 0);
    }
    node.bottom = state.rows - 1;
    state.span = Math.max(state.span, node.depth);
  }
}

// Returns the node itself, or the folded clade that hides it.
function shown(node) {
  while (node.hidden) node = node.parent;
  return node;
}

// Makes an element. Text goes in as text, never as markup.
function make(namespace, tag, attributes, content) {
  const element = document.createElementNS(namespace, tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...content);
  return element;
}
const html = (tag, attributes, ...content) => make(document.body.namespaceURI, tag, attributes, content);
const shape = (tag, attributes, ...content) => make(byId('tree').namespaceURI, tag, attributes, content);
