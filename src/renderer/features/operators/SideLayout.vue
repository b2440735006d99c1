<template>
  <div class="layout">
    <div class="side stack"><slot name="side" /></div>
    <div class="content stack"><slot /></div>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(248px, 17vw, 300px) minmax(0, 1fr);
}

.side {
  gap: 12px;
  padding: 12px;
  overflow: hidden auto;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.content {
  gap: 10px;
  padding: 12px;
  overflow: auto;
}
</style>
