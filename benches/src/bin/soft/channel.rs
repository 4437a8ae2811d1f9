//! Noisy channels, and what a receiver makes of one frame.

use std::f32::consts::TAU;

use rand::Rng;
use rand_distr::StandardNormal;

#[derive(Clone, Copy, PartialEq)]
pub enum Modulation {
    /// Each bit is plus or minus one, in Gaussian noise.
    Bpsk,
    /// Each symbol is one of as many tones as there are elements, heard without its phase.
    Fsk,
}

/// A channel for symbols of so many bits.
#[derive(Clone, Copy)]
pub struct Channel {
    pub modulation: Modulation,
    pub bits: usize,
    /// Es/N0 for one bit of a codeword.
    pub energy: f32,
}

impl Channel {
    /// A ratio for each bit on BPSK, or a cost for each tone on FSK.
    pub fn receive(self, sent: &[u8], rng: &mut impl Rng) -> Vec<f32> {
        let (mut noise, mut values) = (|| rng.sample::<f32, _>(StandardNormal), Vec::new());
        for &symbol in sent {
            if self.modulation == Modulation::Bpsk {
                let (mean, deviation) = (4.0 * self.energy, (8.0 * self.energy).sqrt());
                let signs =
                    (0..self.bits).rev().map(|bit| 1.0 - 2.0 * f32::from(symbol >> bit & 1));
                values.extend(signs.map(|sign| sign * mean + deviation * noise()));
            } else {
                let amplitude = (2.0 * self.energy * self.bits as f32).sqrt();
                let signals =
                    (0..1 << self.bits).map(|tone| if tone == symbol { amplitude } else { 0.0 });
                values.extend(
                    signals
                        .map(|signal| -log_bessel(amplitude * (signal + noise()).hypot(noise()))),
                );
            }
        }
        values
    }

    /// The likeliest symbols.
    pub fn decide(self, values: &[f32]) -> Vec<u8> {
        let of_ratios = |ratios: &[f32]| {
            ratios.iter().fold(0, |symbol, &ratio| symbol << 1 | u8::from(ratio < 0.0))
        };
        let of_costs = |costs: &[f32]| {
            (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0) as u8
        };
        match self.modulation {
            Modulation::Bpsk => values.chunks(self.bits).map(of_ratios).collect(),
            Modulation::Fsk => values.chunks(1 << self.bits).map(of_costs).collect(),
        }
    }

    /// The cost of each symbol, from the `ratios` of their bits.
    pub fn costs_of(self, ratios: &[f32]) -> Vec<f32> {
        let mut costs = Vec::with_capacity((ratios.len() / self.bits) << self.bits);
        for own in ratios.chunks(self.bits) {
            let start = costs.len();
            costs.push(0.0);
            for ratio in own.iter().rev() {
                (start..costs.len()).for_each(|index| costs.push(costs[index] + ratio));
            }
        }
        costs
    }
}

/// `ln I0(x)`, within 0.02.
fn log_bessel(x: f32) -> f32 {
    if x < 2.0 { x * x / 4.0 * (1.0 - x * x / 22.0) } else { x - (TAU * x).ln() / 2.0 + 0.14 / x }
}
