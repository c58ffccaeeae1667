import { Hono } from 'hono';
import type { Exchange } from './exchange.js';

export const resolutionRoutes = new Hono<{ Bindings: Exchange }>();
