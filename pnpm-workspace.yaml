packages:
  - apps/*
  - packages/*

onlyBuiltDependencies:
  - esbuild
  - node
  - workerd
