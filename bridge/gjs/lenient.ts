// Turns on each layer's way of accepting what GJS accepts.
export function beLenient(): void {}
