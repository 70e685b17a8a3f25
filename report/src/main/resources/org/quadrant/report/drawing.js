// Draws the rows that are in view, so that the cost of a frame does not grow with the tree.
const view = byId('view');
const canvas = byId('tree');
const PAD = 18;
const LEGIBLE_ROW = 9;
const BAR = 44;
const RIGHT = BAR + 52;
const longestName = tips.reduce((most, tip) => Math.max(most, tip.name.length), 0);

function pie(branch, radius) {
  const rim = turn => `${radius * Math.sin(2 * Math.PI * turn)} ${-radius * Math.cos(2 * Math.PI * turn)}`;
  let from = Number(branch.q1);
  return [shape('circle', {r: radius, class: 'q1'}), ...['q2', 'q3'].map(name => {
    const share = Math.min(0.999, Number(branch[name]));
    const d = `M0 0L${rim(from)}A${radius} ${radius} 0 ${share > 0.5 ? 1 : 0} 1 ${rim(from += share)}z`;
    return shape('path', {d, class: name});
  })];
}

// In a deep tree the steps near the tips, where most nodes are, stay wide and those near the root shrink.
function frame() {
  const width = view.clientWidth;
  const names = Math.min(0.36 * width, Math.max(170, 7.4 * longestName + 22));
  const left = width - RIGHT - names;
  const room = left - PAD - 44;
  const bend = Math.max(1e-6, (26 * root.height / room - 1) / 6);
  const stretch = height => Math.log1p(bend * height) / Math.log1p(bend * Math.max(1, root.height));
  const scaled = state.toScale && state.span > 0;
  return {
    width, names, left, room, scaled,
    x: node => scaled ? PAD + room * node.depth / state.span
      : node.children.length ? PAD + room * (1 - stretch(node.height)) : left - 6,
    y: row => PAD + (row + 0.5) * state.row - view.scrollTop,
  };
}

function knob(node, at) {
  const radius = Math.min(11, 0.39 * state.row);
  const group = shape('g', {
    class: 'knob', 'data-node': node.index, tabindex: 0, role: 'button',
    'aria-label': `Branch ${node.branch?.branch ?? ''} above ${node.size} species`,
    transform: `translate(${at.x(node)} ${at.y(node.y)})`,
  }, ...node.sister ? pie(node.branch, radius) : [shape('circle', {r: 3.5, class: 'bare'})]);
  if (hasFlag(node, 'few_genes')) group.append(shape('circle', {r: radius + 1.5, class: 'ring'}));
  if (node === state.chosen) group.append(shape('circle', {r: radius + 1.5, class: 'chosen'}));
  if (state.row >= 16 && !node.folded) {
    const value = Number(node.branch?.[data.sites ? 'bootstrap' : 'pp1']);
    const support = node.sister && !Number.isNaN(value) ? Number(value.toFixed(2)) : '';
    const text = `${support}${hasFlag(node, 'alternative_wins') ? ' !' : ''} ${node.name}`;
    group.append(shape('text', {x: radius + 4, class: 'support'}, text));
  }
  return group;
}

function label(node, at) {
  const y = at.y(node.y);
  const size = Math.min(13, state.row - 1);
  const whole = node.folded ? `${node.size.toLocaleString('en')} species: ${node.name || tips[node.firstTip].name + ', …'}`
    : (placements.has(node.name) ? '◆ ' : '') + node.name;
  const fits = Math.floor(at.names / (0.56 * size));
  const text = shape('text', {x: at.left, y, 'font-size': size, class: placements.has(node.name) ? 'placed' : ''},
    whole.length > fits ? whole.slice(0, fits - 1) + '…' : whole);
  if (node.folded) {
    const d = `M${at.x(node)} ${y}L${at.left - 6} ${y - 0.4 * state.row}v${0.8 * state.row}z`;
    return shape('g', {class: 'folded', 'data-node': node.index}, shape('title', {}, 'Click to unfold'),
      shape('path', {d, class: 'wedge'}), text);
  }
  const bar = {x: at.width - RIGHT + 4, y: y - 3, height: 6};
  return shape('g', {class: 'tip'}, shape('title', {}, `${node.name}: in ${node.genes} of ${data.genes} ${loci}`), text,
    shape('rect', {...bar, width: BAR, class: 'track'}),
    shape('rect', {...bar, width: BAR * node.genes / data.genes, class: 'occupancy'}));
}

// Marks the chosen branch's groups beside the names. The letter stays in view along a tall group.
function brackets(node, at) {
  const groups = node.sister ? [['L', node.children[0]], ['R', node.children[1]], ['S', node.sister]] : [];
  return groups.filter(([, group]) => !group.hidden).flatMap(([letter, group]) => {
    const top = Math.max(-9, at.y(group.top - 0.42));
    const bottom = Math.min(view.clientHeight + 9, at.y(group.bottom + 0.42));
    return top >= bottom ? [] : [
      shape('rect', {x: at.left - 3, y: top, width: at.width - at.left - 31, height: bottom - top, class: 'band'}),
      shape('path', {d: `M${at.width - 38} ${top}h4V${bottom}h-4`, class: 'bracket'}),
      shape('text', {x: at.width - 22, y: (top + bottom) / 2, class: 'letter'}, bottom - top < 10 ? '' : letter)];
  });
}

function scaleBar(at) {
  const unit = 10 ** Math.floor(Math.log10(state.span / 2));
  const words = state.unit === 'substitutions' ? 'substitutions per site' : 'in coalescent units';
  const y = view.clientHeight - 12;
  const end = PAD + at.room * unit / state.span;
  return shape('g', {id: 'bar'}, shape('rect', {x: 0, y: y - 12, width: end + 170, height: 24, fill: '#fff'}),
    shape('path', {d: `M${PAD} ${y}H${end}`, class: 'chosen'}),
    shape('text', {x: end + 6, y, class: 'support'}, `${Number(unit.toPrecision(1))} ${words}`));
}

function draw() {
  byId('extent').style.height = `${Math.max(view.clientHeight, 2 * PAD + state.rows * state.row)}px`;
  canvas.setAttribute('height', view.clientHeight);
  const at = frame();
  const inView = (top, bottom) => at.y(bottom) > -30 && at.y(top) < view.clientHeight + 30;
  const clamp = row => Math.max(-30, Math.min(view.clientHeight + 30, at.y(row)));
  const legible = state.row >= LEGIBLE_ROW;
  canvas.classList.toggle('afar', !legible);
  const stripe = (node, kind) => shape('rect', {
    x: at.left - 3, y: at.y(node.y) - Math.max(1.5, state.row / 2), width: at.names, height: Math.max(3, state.row), class: kind,
  });
  const [under, labels, knobs] = [shape('g', {}), shape('g', {}), shape('g', {})];
  let edges = '';
  let leaders = '';
  let lastName = -Infinity;
  for (const node of state.shown) {
    if (!inView(node.top, node.bottom)) continue;
    if (!isEnd(node)) edges += `M${at.x(node)} ${clamp(node.children[0].y)}V${clamp(node.children.at(-1).y)}`;
    if (!inView(node.y, node.y)) continue;
    if (node.parent) edges += `M${at.x(node.parent)} ${at.y(node.y)}H${at.x(node)}`;
    if (legible) {
      if (at.scaled && !node.children.length) leaders += `M${at.x(node)} ${at.y(node.y)}H${at.left - 6}`;
      if (isEnd(node)) labels.append(label(node, at));
      if (node.children.length && node.parent) knobs.append(knob(node, at));
    } else if (isEnd(node)) {
      if (placements.has(node.name)) under.append(stripe(node, 'placed'));
      // From afar, a name every so often says where one is.
      if (at.y(node.y) - lastName >= 28) {
        lastName = at.y(node.y);
        labels.append(shape('text', {x: at.left, y: lastName, class: 'support'}, tips[node.firstTip].name));
      }
    }
  }
  for (const node of new Set(state.matches.map(shown))) {
    const kind = node === state.current ? 'match current' : 'match';
    if (!inView(node.y, node.y)) continue;
    under.append(isEnd(node) ? stripe(node, kind) : shape('circle', {cx: at.x(node), cy: at.y(node.y), r: 16, class: kind}));
  }
  if (state.chosen) under.append(...brackets(state.chosen, at));
  const focused = canvas.contains(document.activeElement) && document.activeElement.dataset.node;
  canvas.replaceChildren(under, shape('path', {d: leaders, class: 'leaders'}), shape('path', {d: edges, class: 'edges'}),
    labels, knobs, ...at.scaled ? [scaleBar(at)] : []);
  if (focused) knobs.querySelector(`[data-node="${focused}"]`)?.focus({preventScroll: true});
}
