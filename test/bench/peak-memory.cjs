// Loaded into each measured process, which then reports its peak memory on a descriptor of its own.
process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(3, `${process.resourceUsage().maxRSS}`));
