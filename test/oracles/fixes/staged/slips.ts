export const java = `
`;

export const csharp = `
`;

export const typescript = `
`;
