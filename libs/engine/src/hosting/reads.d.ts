import type { BoundCube } from '#metadata';
import type { Address, Caller, CollectionOutline, HostedLimits, HostedMember, MembersRequest } from '#types';
import type { Engine } from '../instance/engine.js';
import { type Scope } from './scope.js';
/** The address of a cell that the caller may read. A dimension left out is unbound. */
export declare function readableAddress(scope: Scope, cube: BoundCube, at: Address | null | undefined): Int32Array;
export declare function listMembers(scope: Scope, request: MembersRequest, limits: HostedLimits): HostedMember[];
export declare function outlineCollections(engine: Engine, caller: Caller): CollectionOutline[];
