// The process in which one case of a suite runs: <suite> <case> <out.pdf>
const [suite, name, path] = process.argv.slice(2);
const { cases } = await import(`../suites/${suite}.js`);
console.log(JSON.stringify({ figures: await cases[name](path) }));
