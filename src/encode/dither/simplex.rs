//! Finds the point of a convex hull that is nearest to the origin, by Philip Wolfe's method.
//!
//! It keeps a simplex of the points and the nearest place within that. It adds the point that lies
//! farthest towards the origin from there, drops those that are no longer needed, and repeats.

use alloc::vec::Vec;

pub(super) type Vector = [f64; 4];

/// Rounding could otherwise make it circle for ever.
const MAX_STEPS: usize = 64;
const NEGLIGIBLE: f64 = 1e-8;

fn dot(a: Vector, b: Vector) -> f64 {
    (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3])
}

fn plus_scaled(a: Vector, factor: f64, b: Vector) -> Vector {
    core::array::from_fn(|axis| a[axis] + factor * b[axis])
}

/// One of the points, by its position among them, and its share in the nearest place.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub position: usize,
    pub weight: f64,
}

pub(super) fn place_of(points: &[Vector], corners: &[Corner]) -> Vector {
    corners.iter().fold([0.0; 4], |sum, corner| {
        plus_scaled(sum, corner.weight, points[corner.position])
    })
}

/// Improves `corners`, which are not empty, until no point helps. If the origin is outside the
/// hull, at most four remain.
pub(super) fn approach_origin(points: &[Vector], corners: &mut Vec<Corner>) {
    for _ in 0..MAX_STEPS {
        let place = place_of(points, corners);
        let (mut best, mut lowest) = (None, dot(place, place) - NEGLIGIBLE);
        for (position, &point) in points.iter().enumerate() {
            if dot(place, point) < lowest {
                (best, lowest) = (Some(position), dot(place, point));
            }
        }
        let Some(position) = best else { return };
        corners.push(Corner {
            position,
            weight: 0.0,
        });
        if settle(points, corners).is_none() {
            return corners.retain(|corner| corner.weight > 0.0);
        }
    }
}

/// Moves to the nearest place within the simplex. `None` if the simplex is flat.
fn settle(points: &[Vector], corners: &mut Vec<Corner>) -> Option<()> {
    loop {
        let goal = nearest_in_span(points, corners)?;
        // On the way to a goal outside the simplex, one weight is the first to reach 0.
        let crossings = corners.iter().zip(goal).enumerate();
        let first_crossing = crossings
            .filter(|&(_, (_, goal))| goal < 0.0)
            .map(|(at, (corner, goal))| (at, corner.weight / (corner.weight - goal)))
            .min_by(|a, b| a.1.total_cmp(&b.1));
        let way = first_crossing.map_or(1.0, |(_, way)| way);
        for (corner, goal) in corners.iter_mut().zip(goal) {
            corner.weight += way * (goal - corner.weight);
        }
        let Some((spent, _)) = first_crossing else {
            return Some(());
        };
        corners.swap_remove(spent);
    }
}

/// The weights, of either sign, of the nearest place on the line, plane or space through the
/// corners. This is least squares by Gram–Schmidt, on the edges from the first corner.
fn nearest_in_span(points: &[Vector], corners: &[Corner]) -> Option<[f64; 5]> {
    let (first, edge_count) = (points[corners[0].position], corners.len() - 1);
    if edge_count > 4 {
        return None;
    }
    // The edges made perpendicular, each divided by its squared length as well, and how much of
    // each earlier one was taken out of it.
    let (mut axes, mut duals, mut overlaps) = ([[0.0; 4]; 4], [[0.0; 4]; 4], [[0.0; 4]; 4]);
    let (mut weights, mut remainder) = ([0.0; 5], first);
    for edge in 0..edge_count {
        let mut axis = plus_scaled(points[corners[edge + 1].position], -1.0, first);
        for earlier in 0..edge {
            overlaps[edge][earlier] = dot(axis, duals[earlier]);
            axis = plus_scaled(axis, -overlaps[edge][earlier], axes[earlier]);
        }
        if dot(axis, axis) < NEGLIGIBLE * NEGLIGIBLE {
            return None;
        }
        (axes[edge], duals[edge]) = (axis, plus_scaled([0.0; 4], 1.0 / dot(axis, axis), axis));
        weights[edge + 1] = -dot(remainder, duals[edge]);
        remainder = plus_scaled(remainder, weights[edge + 1], axis);
    }
    for edge in (0..edge_count).rev() {
        for earlier in 0..edge {
            weights[earlier + 1] -= overlaps[edge][earlier] * weights[edge + 1];
        }
    }
    weights[0] = 1.0 - weights.iter().sum::<f64>();
    Some(weights)
}
