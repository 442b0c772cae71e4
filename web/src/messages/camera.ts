// Generated from the Rust types. Do not edit.
export type Point = { x: number, y: number };
export type Rect = { x: number, y: number, width: number, height: number };
/** A surface's size in logical pixels, and its device pixels per logical pixel. */ export type Size = { width: number, height: number, scale: number };
/** Strips along a viewport's edges that something else covers, in logical pixels. */ export type Insets = {
  /** Along the top edge. */ top: number,
  /** Along the right edge. */ right: number,
  /** Along the bottom edge. */ bottom: number,
  /** Along the left edge. */ left: number };
/** A camera's centre, zoom and rotation. */ export type CameraState = {
  /** The world x at the viewport's centre. */ x: number,
  /** The world y at the viewport's centre. */ y: number,
  /** Logical pixels per world unit, from 1e-9 to 1e9. */ zoom: number,
  /** In radians. Positive turns the content clockwise. */ rotation: number };
/** A camera's state, to be stored with serde. The web package writes the same JSON. */ export type SavedCamera = { version: number, pose: CameraState, width: number, height: number, pixelRatio: number, insets: Insets, yUp: boolean,
  /** Whether auto-fit was still in charge. */ fitting: boolean };
export type Matrix = { a: number, b: number, c: number, d: number, e: number, f: number };
export type Thumb = { axis: 'x' | 'y', active: boolean, x: number, y: number, width: number, height: number };
/** All that is needed to draw a frame. */ export type CameraView = {
  /** Of the element, in CSS pixels. */ width: number, height: number, pixelRatio: number,
  /** World to screen, as `setTransform` and `DOMMatrix.fromMatrix` take it. */ matrix: Matrix,
  /** The matrix is `scale`, then `rotation`, then `translation`. */ scale: Point, translation: Point,
  /** The matrix as a CSS or SVG transform, for `transform-origin: 0 0`. */ css: string,
  /** The world points at the element's corners, clockwise from the top left. */ corners: [Point, Point, Point, Point],
  /** The box around the corners. */ boundingBox: Rect,
  /** The zoom range in force. */ minZoom: number, maxZoom: number,
  /** The zoom's place, from 0 to 1, on a logarithmic slider over that range. */ sliderPosition: number,
  /** What a fit shows, if there is anything. */ content: Rect | undefined,
  /** The share of the content that spans the view: 1 when it is fitted. */ contentShare: number | undefined,
  /** Whether the camera is, or is on its way to being, closer than a reset would leave it. */ zoomedIn: boolean,
  /** The thumbs to draw, on screen. */ scrollbars: Array<Thumb>,
  /** The world x at the viewport's centre. */ x: number,
  /** The world y at the viewport's centre. */ y: number,
  /** Logical pixels per world unit, from 1e-9 to 1e9. */ zoom: number,
  /** In radians. Positive turns the content clockwise. */ rotation: number };
/** Who moved a camera. */ export type Cause = "user" | "program";
/** A change's deltas count from the event before, and an end's from the start. */ export type CameraMotion = { type: 'start' | 'change' | 'end', state: CameraState,
  /** The centre's travel, in world units. */ pan: Point, scale: number, rotation: number,
  /** The screen point that the movement is about. */ anchor: Point, cause: Cause };
/** A way across the screen. */ export type Direction = "left" | "right" | "up" | "down";
/** What a [`Pointer`] is. */ export type PointerKind = "touch" | "mouse" | "pen";
export type GestureStep = { "type": "press", point: Point } | { "type": "drag", point: Point, delta: Point } | { "type": "release", velocity: Point } | { "type": "pinchstart", point: Point } | { "type": "pinch", point: Point, delta: Point, scale: number, rotation: number, totalScale: number, totalRotation: number,
  /** How fast the fingers are spreading. */ velocity: number } | { "type": "pinchend" } | { "type": "zoom", point: Point, scale: number, rotation: number } | { "type": "swipe",
  /** The way the finger went. */ direction: Direction } | { "type": "tap", point: Point,
  /** 1, 2 or 3. */ count: number, pointer: PointerKind } | { "type": "longpress", point: Point } | { "type": "wheel", point: Point,
  /** In pixels. */ delta: Point };
export type NumberOr<Word> = number | Word;
/** Such as `'10%'`, held as a share. */ export type Percent = `${number}%`;
export type MinZoom = "fit" | "cover";
export type Held = "center" | "view" | "free";
export type Lock = "zoom" | "rotation" | "world-x" | "world-y" | "screen-x" | "screen-y";
/** What stays the same when the viewport or its insets change, besides the centre. */ export type OnResize = "keep-zoom" | "keep-area";
/** How many fingers it takes to pan. */ export type TouchPan = "off" | "one-finger" | "two-fingers";
/** What a wheel does. */ export type WheelAction = "pan" | "zoom" | "off";
/** Which click toggles the zoom. */ export type ClickZoom = "off" | "single" | "double";
export type ViewSettings = Partial<{
  /** The part of the world that has something in it. `x` and `y` default to 0. A side may be `Infinity`, and then has no start either unless one is given. */ content: Partial<Rect> & Pick<Rect, 'width' | 'height'>, fitPadding: number,
  /** Keeps the content fitted until something moves the camera, and again after a reset. */ autoFit: boolean,
  /** Where the camera starts and a reset goes. */ home: Partial<CameraState>, yUp: boolean,
  /** Edges of the element that something else covers. */ insets: Partial<Insets>, resize: OnResize,
  /** Default 1.25. */ zoomStep: number,
  /** Pixels, or a percentage of the content. Default 80. */ panStep: NumberOr<Percent>,
  /** Default: the user's system setting. */ reducedMotion: boolean,
  /** Default 0.01. At `'fit'` the whole content is in view; at `'cover'` the bounds fill the view. */ minZoom: NumberOr<MinZoom>,
  /** Default 100. */ maxZoom: number, minRotation: number, maxRotation: number,
  /** Default: the content. */ bounds: Partial<Rect> & Pick<Rect, 'width' | 'height'>,
  /** What the bounds hold: the centre (the default), the whole view, nothing, or this many pixels in sight. */ hold: NumberOr<Held>,
  /** Room around the bounds: pixels, or a percentage of their side. The next two set it for one axis. */ margin: NumberOr<Percent>, marginX: NumberOr<Percent>, marginY: NumberOr<Percent>, lock: Array<Lock> }>;
/** What fingers, the mouse and keys do. Any of it may be changed in the middle of a gesture. */ export type Controls = Partial<{
  /** Whether all input is left alone. Switching off any input ends the gesture that is under way. */ disabled: boolean,
  /** Whether the mouse's buttons and movement count. Default on. */ mouse: boolean,
  /** Whether a mouse's wheel counts, with or without a key. Default on. */ mouseWheel: boolean,
  /** Whether a trackpad's scrolls and pinches count. Default on. */ trackpad: boolean,
  /** Whether fingers count. Default on. */ touch: boolean,
  /** Whether a pen counts, as a finger. Default on. */ pen: boolean,
  /** How many fingers it takes to pan. */ touchPan: TouchPan,
  /** Whether two fingers, on the screen or a trackpad, zoom. Default on. */ pinch: boolean,
  /** Whether two fingers rotate. Default off. */ rotation: boolean,
  /** The radians of twist that are ignored at first. Default 10 degrees. */ rotationDeadZone: number,
  /** A twist that ends within this many radians of upright snaps to it. Default 7 degrees. */ rotationSnap: number,
  /** The share of its speed that a fling keeps each 1/60 s. Default 0.95; 0 is no momentum. */ friction: number,
  /** Whether a double tap toggles the zoom. Default on. */ doubleTap: boolean,
  /** Whether swipes are reported while the view is not zoomed in. Default off. */ swipe: boolean,
  /** Whether the left button drags. Default on. */ leftDrag: boolean,
  /** Whether the middle button drags. Default on. */ middleDrag: boolean,
  /** Whether the left button drags while Space is held. Default on. */ spaceDrag: boolean,
  /** What the wheel does with no key held. */ wheel: WheelAction,
  /** The keys, by DOM name, that make the wheel zoom. Default `Control` and `Meta`. */ zoomKeys: Array<string>,
  /** Multiplies what a mouse's wheel does. Default 1. */ mouseSpeed: number,
  /** Multiplies what a trackpad does. Default 1. */ trackpadSpeed: number,
  /** Multiplies `mouse_speed` for a pan. Default 1. */ mousePanSpeed: number,
  /** Multiplies `mouse_speed` for a zoom. Default 1. */ mouseZoomSpeed: number,
  /** Multiplies `trackpad_speed` for a pan. Default 1. */ trackpadPanSpeed: number,
  /** Multiplies `trackpad_speed` for a zoom. Default 1. */ trackpadZoomSpeed: number,
  /** Which click toggles the zoom. */ clickZoom: ClickZoom,
  /** How many times closer than home a toggle goes. Default 2.5. */ toggleRatio: number,
  /** Whether `+`, `-`, the arrows and Escape zoom, pan and reset. Default on. */ keys: boolean,
  /** Whether the camera asks for cursors. Default on. */ cursors: boolean,
  /** Whether there are scrollbars. Default off. */ scrollbars: boolean,
  /** A mouse that goes further than this many pixels is dragging. Default 4. */ clickDistance: number,
  /** A finger that goes further than this many pixels is not tapping. Default 10. */ tapDistance: number,
  /** The most milliseconds from one tap's lift to the next one's press. Default 350. */ doubleTapTime: number,
  /** The milliseconds after which a resting finger is a long press. Default 500. */ longPressTime: number,
  /** A finger drags nothing until it has gone this many pixels. Default 0. */ dragDistance: number,
  /** Two fingers zoom nothing until their spread has changed by this many pixels. Default 0. */ pinchDistance: number,
  /** A swipe's least length in pixels. With none, it is 30 for a flick and 100 for a slow drag. */ swipeDistance: number,
  /** A swipe's least speed as the finger lifts, in pixels a millisecond. Default 0. */ swipeSpeed: number }>;
/** What tells taps, clicks, drags, pinches and swipes apart. */ export type Thresholds = Partial<{
  /** A mouse that goes further than this many pixels is dragging. Default 4. */ clickDistance: number,
  /** A finger that goes further than this many pixels is not tapping. Default 10. */ tapDistance: number,
  /** The most milliseconds from one tap's lift to the next one's press. Default 350. */ doubleTapTime: number,
  /** The milliseconds after which a resting finger is a long press. Default 500. */ longPressTime: number,
  /** A finger drags nothing until it has gone this many pixels. Default 0. */ dragDistance: number,
  /** Two fingers zoom nothing until their spread has changed by this many pixels. Default 0. */ pinchDistance: number,
  /** A swipe's least length in pixels. With none, it is 30 for a flick and 100 for a slow drag. */ swipeDistance: number,
  /** A swipe's least speed as the finger lifts, in pixels a millisecond. Default 0. */ swipeSpeed: number }>;
export type ZoomSettings = Partial<{
  /** Where the bounded zoom starts. Default 1. */ zoom: number, minZoom: number, maxZoom: number }>;
export type AllMoveOptions = Partial<{
  /** Milliseconds of animation. Default 0. */ duration: number,
  /** Bypasses ranges, bounds and locks. */ ignoreLimits: boolean,
  /** The screen point that stays still. Default: the centre. */ about: Point,
  /** The world point that stays still. */ aboutWorld: Point, units: "screen" | "world" | "content", padding: number }>;
