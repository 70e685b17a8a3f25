// What the reader can do: choose, fold, zoom and search.
const USUAL_ROW = 22;
const LARGEST_ROW = 44;
const MOST_MATCHES = 1000;
// A browser cannot draw many more rows than this at once.
const MOST_ROWS = 100000;
const fittingRow = () => Math.min(USUAL_ROW, (view.clientHeight - 2 * PAD) / state.rows);

function refresh() {
  layOut();
  byId('unfold').disabled = !state.shown.some(node => node.folded);
  if (state.chosen) showBranch();
  draw();
}

// Scrolls so that a row lies at a height in the view.
function hold(row, height) {
  draw();
  view.scrollTop = PAD + (row + 0.5) * state.row - height;
  draw();
}

function choose(node) {
  state.chosen = node;
  showBranch();
  byId('side').scrollTop = 0;
  draw();
}

function fold(node) {
  const height = frame().y(node.y);
  if (node.folded) {
    unfold(node);
  } else {
    node.folded = true;
  }
  refresh();
  if (!node.hidden) hold(node.y, Math.max(PAD, Math.min(view.clientHeight - PAD, height)));
}

function zoom(row, height = view.clientHeight / 2, moveTo = height) {
  const held = (view.scrollTop + height - PAD) / state.row - 0.5;
  state.row = Math.max(fittingRow(), Math.min(LARGEST_ROW, row));
  hold(held, moveTo);
}

function goTo(node) {
  const path = [];
  for (let above = node.parent; above; above = above.parent) path.push(above);
  path.reverse().forEach(unfold);
  if (state.row < LEGIBLE_ROW) state.row = USUAL_ROW;
  if (node.children.length) {
    choose(node);
  } else if (!state.matches.includes(node)) {
    state.matches = [node];
  }
  state.current = node;
  refresh();
  hold(node.y, view.clientHeight / 2);
}

function nextMatch() {
  const at = (state.matches.indexOf(state.current) + 1) % state.matches.length;
  if (state.matches.length) {
    byId('found').textContent = `${at + 1} of ${state.matches.length}${state.matches.length === MOST_MATCHES ? ' or more' : ''}`;
    goTo(state.matches[at]);
  }
}

function search() {
  const plain = text => text.toLowerCase().replaceAll('_', ' ');
  const wanted = plain(byId('search').value).trim();
  const id = /^b\d+$/.test(wanted) && `${wanted.toUpperCase()},`;
  const [exact, others] = [[], []];
  for (const node of wanted ? nodes : []) {
    const name = node.name && plain(node.name);
    if (name === wanted || (id && data.rows[node.index].startsWith(id))) {
      exact.push(node);
    } else if (others.length < MOST_MATCHES && name.includes(wanted)) {
      others.push(node);
    }
  }
  state.matches = [...exact, ...others].slice(0, MOST_MATCHES);
  state.current = null;
  byId('found').textContent = wanted ? 'No match' : '';
  byId('next').hidden = state.matches.length < 2;
  nextMatch();
  draw();
}

function onTree(event) {
  const target = event.target.closest('[data-node]');
  if (state.row < LEGIBLE_ROW) {
    zoom(USUAL_ROW, event.clientY - view.getBoundingClientRect().top, view.clientHeight / 2);
  } else if (target) {
    (target.matches('.folded') || event.detail === 2 ? fold : choose)(nodes[target.dataset.node]);
  }
}

let waiting = false;
function drawSoon() {
  if (waiting) return;
  waiting = true;
  requestAnimationFrame(() => {
    waiting = false;
    draw();
  });
}

canvas.addEventListener('click', onTree);
canvas.addEventListener('keydown', event => event.key === 'Enter' && onTree(event));
view.addEventListener('scroll', drawSoon);
view.addEventListener('wheel', event => {
  if (event.ctrlKey) {
    event.preventDefault();
    zoom(state.row * (event.deltaY < 0 ? 1.15 : 1 / 1.15), event.clientY - view.getBoundingClientRect().top);
  }
}, {passive: false});
window.addEventListener('resize', drawSoon);
byId('search').addEventListener('input', search);
byId('search').addEventListener('keydown', event => event.key === 'Enter' && nextMatch());
byId('next').addEventListener('click', nextMatch);
byId('zoom-in').addEventListener('click', () => zoom(state.row * 1.5));
byId('zoom-out').addEventListener('click', () => zoom(state.row / 1.5));
byId('fit').addEventListener('click', () => zoom(0));
byId('unfold').addEventListener('click', () => {
  nodes.forEach(node => Object.assign(node, {folded: false, opened: true}));
  refresh();
});
byId('unfold').hidden = tips.length > MOST_ROWS;
byId('folded-key').hidden = !isLarge;
byId('scale').parentElement.hidden = Boolean(data.sites);
byId('scale').checked = state.toScale;
byId('scale').addEventListener('change', event => {
  state.toScale = event.target.checked;
  draw();
});
byId('unit').hidden = !data.substitutions;
byId('unit').value = state.unit;
byId('unit').addEventListener('change', event => {
  state.unit = event.target.value;
  state.toScale = byId('scale').checked = true;
  refresh();
});
unfold(root);
fillPanels();
refresh();
