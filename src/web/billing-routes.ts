import { Hono } from 'hono';
import type { OpenExchange } from './exchange.js';

export const billingRoutes = new Hono<{ Bindings: OpenExchange }>();
