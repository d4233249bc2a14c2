/** Default fits of every measured set and generated case, beside a simple baseline and a release. It uses only the API of release 0.2.0. */
package org.switchid.benchmark.scoreboard;
