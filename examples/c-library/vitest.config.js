import { giBridge } from 'gi-bridge/testing';

export default { plugins: [giBridge({ build: 'build', leaks: { deep: true } })] };
