'use strict';
// A client of the public routes, and nothing more. Users' text goes on the page as text.
const byId = id => document.getElementById(id);
const rows = new Map();
let shownJobs = 20;
let timer;

function element(tag, properties, ...content) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...content);
  return made;
}

// The cookie is half of a session. The other half is kept where no other port of this host can read it.
function signed(path) {
  const key = navigator.cookieEnabled && localStorage.getItem('session');
  return key ? `${path}${path.includes('?') ? '&' : '?'}session=${key}` : path;
}

async function call(method, path, {body, headers} = {}) {
  const response = await fetch(signed(path), {method, body, headers});
  if (response.headers.has('Quadrant-Session')) localStorage.setItem('session', response.headers.get('Quadrant-Session'));
  byId('login').hidden = response.status !== 401;
  document.body.classList.toggle('viewer', response.headers.has('Quadrant-Access'));
  const answer = response.status === 204 ? null : await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

function complain(error) {
  byId('error').hidden = !error;
  byId('error').textContent = error?.message ?? '';
}

// Wraps what a control does: the control waits, a failure is shown, and the lists are read again.
const action = work => async event => {
  const control = event.submitter ?? event.currentTarget;
  event.preventDefault();
  control.disabled = true;
  complain(null);
  await work().then(refresh).catch(complain);
  control.disabled = false;
};

function jobRow(job) {
  const path = `v1/jobs/${job.id}`;
  const active = job.state === 'queued' || job.state === 'running';
  const result = (job.warnings ?? []).map(text => element('p', {className: 'warning'}, text));
  if (job.error) result.unshift(element('p', {className: 'fault'}, job.error.detail));
  if (job.state === 'done') {
    const files = !job.summary ? ['tree'] : ['report', 'tree', 'table', 'figure',
      ...job.summary.settings.mode ? ['placements'] : [], ...job.summary.settings.paralogs ? ['tagged', 'orthologs'] : []];
    result.unshift(...files.map(name => element('a', {href: signed(`${path}/${name}`), target: '_blank'}, name)),
      job.summary ? `${job.summary.species} species, ${job.summary.genes ?? job.summary.loci} ${job.summary.loci ? 'loci' : 'genes'}` : '');
  }
  const state = job.state === 'running' ? [job.progress.phase, element('progress', {value: job.progress.share})] : [job.state];
  const stop = element('button', {className: 'changes', onclick: action(() => active ? call('POST', `${path}/cancel`) : call('DELETE', path))},
    active ? 'Cancel' : 'Delete');
  return [[job.name], state, result, [stop]].map(content => element('td', {}, ...content));
}

// Only cells that have changed are replaced, so a button stays put under the pointer.
function showJobs(jobs) {
  const ids = new Set(jobs.map(job => job.id));
  rows.forEach((row, id) => ids.has(id) || (row.remove(), rows.delete(id)));
  jobs.forEach((job, place) => {
    const row = rows.get(job.id) ?? byId('jobs').insertRow(place);
    rows.set(job.id, row);
    jobRow(job).forEach((cell, i) => row.cells[i] ? row.cells[i].isEqualNode(cell) || row.cells[i].replaceWith(cell) : row.append(cell));
  });
}

async function refresh() {
  const [page, live] = await Promise.all([call('GET', `v1/jobs?limit=${shownJobs}`), call('GET', 'v1/phylogenies?limit=1000')]);
  document.querySelector('main').hidden = false;
  byId('metrics').href = signed('metrics');
  showJobs(page.jobs);
  byId('older').hidden = !page.next;
  const list = element('ul', {id: 'phylogenies'}, ...live.phylogenies.map(one => element('li', {},
    element('button', {onclick: () => watch(one.name, one.version)}, one.name), ` version ${one.version}, ${one.species} species, ${one.genes} genes`)));
  if (!list.isEqualNode(byId('phylogenies'))) byId('phylogenies').replaceWith(list);
  clearTimeout(timer);
  poll(page.jobs.some(job => !job.ended) ? 400 : 3000);
}

function poll(delay) {
  timer = setTimeout(() => refresh().catch(() => byId('login').hidden && poll(3000)), delay);
}

// The form's further controls come from the OpenAPI document, so the page offers whatever the routes take.
async function showOptions() {
  const api = await (await fetch('openapi.json')).json();
  const operations = [api.paths['/v1/jobs'].post, api.paths['/v1/phylogenies/{name}'].put];
  const parameters = new Set(operations.flatMap(operation => operation.parameters)
    .map(one => api.components.parameters[one.$ref.split('/').pop()]));
  const files = operations[0].requestBody.content['multipart/form-data'].schema.properties;
  const add = (name, control, title = '') => byId('new').elements[name]
    || byId('options').append(element('label', {title}, name, Object.assign(control, {name})));
  parameters.forEach(one => one.in === 'query' && add(one.name, control(one.schema), one.description));
  Object.entries(files).forEach(([name, schema]) => add(name, element('input', {type: 'file', multiple: schema.type === 'array'}), schema.description));
}

function control(schema) {
  if (schema.enum) return element('select', {}, ...['', ...schema.enum].map(value => element('option', {value}, value)));
  return element('input', schema.type === 'boolean' ? {type: 'checkbox', value: 'true'} : {});
}

byId('new').onsubmit = action(async () => {
  const body = new FormData();
  const query = new URLSearchParams();
  for (const [name, value] of new FormData(byId('new'))) {
    if (value.name) body.append(name, value);
    else if (typeof value === 'string' && value) query.append(name, value);
  }
  const name = byId('live').value;
  await (name ? call('PUT', `v1/phylogenies/${encodeURIComponent(name)}?${query}`, {body}) : call('POST', `v1/jobs?${query}`, {body}));
  if (name) watch(name, 1);
  byId('new').reset();
});
byId('older').onclick = action(async () => shownJobs += 50);
byId('login').onsubmit = action(() => call('POST', 'v1/session', {headers: {Authorization: `Bearer ${byId('token').value}`}}));
byId('drop').ondragover = event => {
  event.preventDefault();
  byId('drop').classList.add('over');
};
byId('drop').ondragleave = () => byId('drop').classList.remove('over');
byId('drop').ondrop = event => {
  event.preventDefault();
  byId('drop').classList.remove('over');
  byId('genes').files = event.dataTransfer.files;
};
showOptions().catch(complain);
refresh().catch(error => byId('login').hidden && complain(error));
