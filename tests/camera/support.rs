use std::f64::consts::PI;

use fastrand::Rng;
use pinchread::camera::{Camera, CameraOptions, Move, Pose};
use pinchread::input::{Event, Insets, Key, Pointer, Viewport};
use pinchread::kurbo::{Point, Rect, Vec2};

pub const CONTENT: Rect = Rect::new(0.0, 0.0, 1600.0, 1200.0);
pub const SCREEN: Rect = Rect::new(0.0, 0.0, 800.0, 600.0);

pub fn viewport(width: f64, height: f64) -> Viewport {
    Viewport::new(width, height, 1.0).unwrap()
}

/// A camera on an 800 by 600 view, with a clock.
pub struct Rig {
    pub camera: Camera,
    pub time: f64,
}

impl std::ops::Deref for Rig {
    type Target = Camera;

    fn deref(&self) -> &Camera {
        &self.camera
    }
}

impl Rig {
    pub fn new(configure: impl FnOnce(&mut CameraOptions)) -> Self {
        let mut options = CameraOptions::default();
        configure(&mut options);
        Self { camera: Camera::new(options, viewport(800.0, 600.0)).unwrap(), time: 0.0 }
    }

    /// Fitted to [`CONTENT`], at zoom 0.5.
    pub fn fitted(configure: impl FnOnce(&mut CameraOptions)) -> Self {
        Self::new(|options| {
            (options.content, options.auto_fit) = (Some(CONTENT), true);
            configure(options);
        })
    }

    /// At any pose, with any insets, and y either way.
    pub fn random(rng: &mut Rng, configure: impl FnOnce(&mut CameraOptions)) -> Self {
        Self::new(|options| {
            let [top, right, bottom, left] = [(); 4].map(|()| between(rng, 0.0, 80.0));
            options.insets = Insets { top, right, bottom, left };
            options.y_up = rng.bool();
            let Point { x, y } = point_in(rng, CONTENT);
            let (zoom, rotation) = (between(rng, -2.0, 2.0).exp(), between(rng, -PI, PI));
            options.home = Some(Pose { x, y, zoom, rotation });
            configure(options);
        })
    }

    pub fn configure(&mut self, change: impl FnOnce(&mut CameraOptions)) {
        let mut options = self.options().clone();
        change(&mut options);
        self.camera.set_options(options).unwrap();
    }

    pub fn apply(&mut self, request: Move) {
        self.camera.apply(request).unwrap();
    }

    pub fn send(&mut self, event: Event) -> bool {
        self.camera.handle(&event, self.time)
    }

    pub fn wait(&mut self, milliseconds: f64) {
        self.time += milliseconds;
        self.camera.advance(self.time);
    }

    pub fn settle(&mut self) {
        for _ in 0..1000 {
            self.wait(16.0);
            if !self.is_animating() {
                return;
            }
        }
        panic!("the camera never came to rest");
    }

    pub fn world(&self, screen: impl Into<Point>) -> Point {
        self.view().to_world(screen.into())
    }

    pub fn screen(&self, world: impl Into<Point>) -> Point {
        self.view().to_screen(world.into())
    }

    pub fn key(&mut self, name: &str) -> bool {
        self.send(Event::Key(Key::new(name)))
    }

    pub fn tap(&mut self, pointer: Pointer) {
        self.send(Event::Down(pointer));
        self.wait(40.0);
        self.send(Event::Up(pointer));
        self.wait(60.0);
    }

    /// Drags for 80 ms, and lifts after `rest` more.
    pub fn drag(&mut self, mut pointer: Pointer, by: impl Into<Vec2>, rest: f64) {
        let step = by.into() / 10.0;
        self.send(Event::Down(pointer));
        for _ in 0..10 {
            self.wait(8.0);
            (pointer.x, pointer.y) = (pointer.x + step.x, pointer.y + step.y);
            self.send(Event::Move(pointer));
        }
        self.wait(rest);
        self.send(Event::Up(pointer));
    }

    /// Sends `kind` of event for two fingers, then a frame.
    pub fn fingers(&mut self, kind: fn(Pointer) -> Event, points: [Point; 2]) {
        for (id, point) in (0..).zip(points) {
            self.send(kind(Pointer::touch(id, point.x, point.y)));
        }
        self.wait(8.0);
    }
}

/// Two points `spread` apart, on a line through `center` at `degrees`.
pub fn around(center: impl Into<Point>, spread: f64, degrees: f64) -> [Point; 2] {
    let (center, half) = (center.into(), Vec2::from_angle(degrees.to_radians()) * spread / 2.0);
    [center - half, center + half]
}

pub fn between(rng: &mut Rng, min: f64, max: f64) -> f64 {
    min + rng.f64() * (max - min)
}

pub fn point_in(rng: &mut Rng, rect: Rect) -> Point {
    Point::new(between(rng, rect.x0, rect.x1), between(rng, rect.y0, rect.y1))
}

/// Runs `property` once for each seed, and names the seed that fails.
pub fn for_seeds(count: u64, property: impl Fn(&mut Rng)) {
    for seed in 0..count {
        println!("seed {seed}");
        property(&mut Rng::with_seed(seed));
    }
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-6, "{actual} is not {expected}");
}

#[track_caller]
pub fn assert_at(actual: Point, expected: impl Into<Point>) {
    let expected = expected.into();
    assert!(actual.distance(expected) < 1e-6, "{actual:?} is not {expected:?}");
}
