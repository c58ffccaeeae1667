export declare function bulk(file: string, options: object): Promise<void>;
